import { InputError } from '../../solver/base/input-error.ts';
import type { Failure, Method, Params, Replies, ServiceMessage } from '../../solver/service/window/protocol.ts';

type Answer = Extract<ServiceMessage, { id: number }>;

export const NO_SERVICE: Failure = { message: 'The solver cannot be reached. Try again when it is back.' };

const waiting = new Map<number, (answer: Answer) => void>();
let send: ((message: unknown) => void) | undefined;
let nextId = 0;

/** Rejects with an `InputError` that carries the service's message and the key at fault. */
export async function call<Name extends Method>(method: Name, params: Params<Name>): Promise<Replies[Name]> {
  if (!send) throw new InputError(NO_SERVICE.message);
  const id = nextId++;
  send({ id, method, params });
  const answer = await new Promise<Answer>((resolve) => waiting.set(id, resolve));
  if (answer.type === 'refusal') throw new InputError(answer.failure.message, answer.failure.key);
  return answer.value as Replies[Name];
}

export function settle(answer: Answer): void {
  waiting.get(answer.id)?.(answer);
  waiting.delete(answer.id);
}

/** Calls that were sent the old way will never be answered. */
export function sendThrough(next: typeof send): void {
  send = next;
  for (const id of [...waiting.keys()]) settle({ type: 'refusal', id, failure: NO_SERVICE });
}

/** A call of long work in the service, which ends it when the signal aborts. */
export function callTask<Name extends Method>(method: Name, params: Params<Name>, signal: AbortSignal) {
  // If the service cannot be reached, the work has already failed.
  signal.addEventListener('abort', () => void call('cancelTask', {}).catch(() => {}));
  return call(method, params);
}
