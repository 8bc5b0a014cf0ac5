import { useEffect, useId } from 'react';
import { create } from 'zustand';

/** For each box on screen whose text cannot go into the case, the reason. Start waits for these. */
export const useTypos = create<Record<string, string | undefined>>(() => ({}));

export function useTypo(reason: string | undefined): void {
  const id = useId();
  useEffect(() => {
    if (reason === undefined) return;
    useTypos.setState({ [id]: reason });
    return () => useTypos.setState({ [id]: undefined });
  }, [id, reason]);
}
