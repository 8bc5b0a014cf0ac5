// What keeps the case from running, each with the key that it belongs beside and what would mend it.
import { useEffect, useId } from 'react';
import { create } from 'zustand';
import { fullLabelOf } from '../../solver/present/keys.ts';
import { inWindowWords } from '../../solver/present/wording.ts';
import type { Failure } from '../../solver/service/window/protocol.ts';
import type { Remedy } from '../controls/layout.tsx';
import { useGeometry } from '../geometry/store.ts';
import { useRun } from '../run/store.ts';
import { setView, stageOfKey } from '../viewer/store.ts';
import { reasonAgainst } from './boxes.ts';
import { useInspection } from './inspection.ts';
import { explained, type Problem } from './remedies.ts';
import { isSameFlow } from './sameness.ts';
import { isWithin, withText } from './sheet.ts';
import { revise, useDocument } from './store.ts';

/** `attention` counts the times that the user was sent to a problem. `shownBy` has the key that each row is showing. */
const useShowing = create<{ attention: number; shownBy: Record<string, string | undefined> }>(() => ({
  attention: 0,
  shownBy: {},
}));

export function unfinishedTexts(): Problem[] {
  return Object.entries(useDocument.getState().texts).flatMap(([key, text]) => {
    const message = reasonAgainst(key, text);
    const forget: Remedy = { label: 'Put back what was there', act: () => revise((sheet) => withText(sheet, key)) };
    return message ? { key, message, label: fullLabelOf(key), remedies: [forget] } : [];
  });
}

/** Some faults of the set-up show only on the mesh, as a probe in a solid does. */
function faultOfRun(): Failure[] {
  const { run, status } = useRun.getState();
  return status?.failure?.key && isSameFlow(run?.source, useDocument.getState().source) ? [status.failure] : [];
}

let known: { inputs: unknown[]; problems: Problem[] } | undefined;

/** Start waits for these. Every control asks, so they are worked out once for each change. */
export function currentProblems(): Problem[] {
  const inputs = [useDocument.getState(), useInspection.getState(), useRun.getState().status?.failure];
  if (known?.inputs.every((input, n) => input === inputs[n])) return known.problems;
  const found = [...useInspection.getState().problems, ...faultOfRun()].map(explained);
  const problems = [
    ...unfinishedTexts(),
    ...found.map((problem) => ({ ...problem, message: inWindowWords(problem.message) })),
  ];
  known = { inputs, problems };
  return problems;
}

export function useProblems(): Problem[] {
  useDocument();
  useInspection();
  useRun(({ status }) => status?.failure);
  return currentProblems();
}

/** Opens the stage, the body and the section of a key. */
export function goTo(key = ''): void {
  const body = /^bodies\.(\d+)/.exec(key)?.[1];
  if (body) useGeometry.setState({ selectedBody: Number(body) });
  setView({ stage: stageOfKey(key) });
  useShowing.setState(({ attention }) => ({ attention: attention + 1 }));
}

/** For the control of a key: the problem of that key, or of anything inside it. */
export function useFault(at: string, isOwn = (key: string) => isWithin(key, at)) {
  const problem = useProblems().find(({ key }) => key !== undefined && isOwn(key));
  const attention = useShowing((showing) => showing.attention);
  const [id, key] = [useId(), problem?.key];
  useEffect(() => {
    if (key === undefined) return;
    const show = (shown?: string): void =>
      useShowing.setState(({ shownBy }) => ({ shownBy: { ...shownBy, [id]: shown } }));
    show(key);
    return () => show();
  }, [id, key]);
  return { reason: problem?.message, remedies: problem?.remedies, attention };
}

/** Whether a control on screen has the problem of this key beside it. */
export const useIsBesideCause = (key?: string): boolean =>
  useShowing(({ shownBy }) => key !== undefined && Object.values(shownBy).includes(key));
