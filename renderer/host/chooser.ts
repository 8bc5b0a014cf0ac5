import type { Host } from './host.ts';

let chooser: Host['choose'] = async () => [];

/** The dialogs need a page, and the case's own logic does not. So the page hands them over when it starts. */
export function chooseThrough(next: Host['choose']): void {
  chooser = next;
}

export const choose: Host['choose'] = (choice, suggestedName) => chooser(choice, suggestedName);
