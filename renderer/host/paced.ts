const LONGEST_REST_MS = 1000;
/** The rests grow with the time since the last urgent message, so a short run still looks lively. */
const REST_PER_AGE = 0.1;

/** Passes messages on in order, but saves up the routine ones: each delivery repaints the window, at the solver's cost. */
export function paced<Message>(
  deliver: (message: Message) => void,
  isRoutine: (message: Message) => boolean,
): (message: Message) => void {
  const held: Message[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let urgentAt = performance.now();

  function flush(): void {
    clearTimeout(timer);
    timer = undefined;
    for (const message of held.splice(0)) deliver(message);
  }

  return (message) => {
    held.push(message);
    if (isRoutine(message)) {
      timer ??= setTimeout(flush, Math.min(LONGEST_REST_MS, REST_PER_AGE * (performance.now() - urgentAt)));
    } else {
      urgentAt = performance.now();
      flush();
    }
  };
}
