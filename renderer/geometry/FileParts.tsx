import type { Body } from '../../solver/case/schema.ts';
import { useInspection } from '../case/inspection.ts';
import { edit } from '../case/store.ts';
import { Toggle } from '../controls/choices.tsx';
import { Section } from '../controls/layout.tsx';

export function leaveOut(index: number, body: Body | undefined, names: string[], isLeftOut = true): void {
  const isNamed = (name: string): boolean => names.some((each) => each.toLowerCase() === name.toLowerCase());
  const others = (body?.type === 'stl' ? (body.exclude ?? []) : []).filter((name) => !isNamed(name));
  const exclude = isLeftOut ? [...others, ...names] : others;
  edit({ [`bodies.${index}.exclude`]: exclude.length > 0 ? exclude : undefined });
}

/** More are listed only when the section is opened. */
const FEW_PARTS = 12;

export function FileParts({ index, body }: { index: number; body: Body }) {
  const parts = useInspection(({ geometry }) => geometry?.bodies[index]?.parts);
  if (body.type !== 'stl' || !parts?.length) return null;
  const excluded = new Set(body.exclude?.map((name) => name.toLowerCase()));
  return (
    <Section title={`Parts of the file (${parts.length})`} open={parts.length <= FEW_PARTS}>
      {parts.map(({ name, isInside }) => (
        <Toggle
          key={name}
          label={isInside ? `${name} (inside)` : name}
          help={
            isInside ? 'The gas does not touch this part, so it costs nothing.' : 'Turn it off to leave this part out.'
          }
          value={!excluded.has(name.toLowerCase())}
          onChange={(isKept) => leaveOut(index, body, [name], !isKept)}
        />
      ))}
    </Section>
  );
}
