import { inWindowWords } from '../../solver/present/wording.ts';
import type { Geometry } from '../../solver/service/window/protocol.ts';
import { edit, useCase } from '../case/store.ts';
import { Note, Warnings } from '../controls/layout.tsx';
import { leaveOut } from './FileParts.tsx';

/** What was repaired or filled. An enclosure comes first, with the click that leaves it out. */
export function Findings({ findings }: Pick<Geometry, 'findings'>) {
  const { bodies = [] } = useCase();
  const enclosures = findings.filter(({ kind }) => kind === 'enclosure');
  return (
    <>
      {enclosures.map(({ body = 0, parts, message }) => {
        const act = (): void => (parts ? leaveOut(body, bodies[body], parts) : edit({ [`bodies.${body}`]: undefined }));
        return (
          <Note key={message} tone="warning" remedies={[{ label: 'Leave it out', act }]}>
            {inWindowWords(message.replace(/ If (that|it) is another.*/, ' Is it another program’s enclosure?'))}
          </Note>
        );
      })}
      <Warnings warnings={findings.filter((each) => !enclosures.includes(each)).map(({ message }) => message)} />
    </>
  );
}
