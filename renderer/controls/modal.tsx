import { type ReactNode, useEffect, useRef } from 'react';
import { create } from 'zustand';
import { Button } from './Button.tsx';

interface Modal {
  title: string;
  content: ReactNode;
  dismiss(): void;
}

const useModal = create<{ modal?: Modal }>(() => ({}));

export const isModalOpen = (): boolean => useModal.getState().modal !== undefined;

/** Resolves with what the content answers, or with undefined on Escape. */
export function showModal<Answer>(
  title: string,
  content: (answer: (value?: Answer) => void) => ReactNode,
): Promise<Answer | undefined> {
  useModal.getState().modal?.dismiss();
  return new Promise((resolve) => {
    const answer = (value?: Answer): void => {
      useModal.setState({ modal: undefined });
      resolve(value);
    };
    useModal.setState({ modal: { title, content: content(answer), dismiss: () => answer() } });
  });
}

/** A question with Cancel and the given answers, the last of which is the usual one. */
export const ask = <Answer extends string>(title: string, detail: string, answers: Answer[]) =>
  showModal<Answer>(title, (answer) => (
    <>
      <p className="muted">{detail}</p>
      <footer>
        <Button label="Cancel" onClick={() => answer()} />
        {answers.map((label) => (
          <Button
            key={label}
            label={label}
            kind={label === answers.at(-1) ? 'primary' : 'plain'}
            onClick={() => answer(label)}
          />
        ))}
      </footer>
    </>
  ));

function Dialog({ title, content, dismiss }: Modal) {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-label={title} onClose={dismiss}>
      <div className="stack">
        <h2>{title}</h2>
        {content}
      </div>
    </dialog>
  );
}

export function ModalOutlet() {
  const { modal } = useModal();
  return modal && <Dialog key={modal.title} {...modal} />;
}
