import { z } from 'zod';

// zod would try to compile its checks as it makes each schema, which the content policy forbids.
z.config({ jitless: true });
