import { MousePointerClick } from 'lucide-react';
import { CaseList, CaseText } from '../case/controls.tsx';
import { useCase } from '../case/store.ts';
import { Button } from '../controls/Button.tsx';
import { Section } from '../controls/layout.tsx';
import { useGeometry } from './store.ts';

export function Parts() {
  const { parts = [] } = useCase();
  const pickingPart = useGeometry((view) => view.pickingPart);

  function create(count: number): unknown {
    useGeometry.setState({ pickingPart: count });
    return { name: `Picked ${count + 1}` };
  }

  return (
    <Section title="Loads by part" open={parts.length > 0}>
      <p className="muted">
        Each body, and each part of a file, has its own loads. To divide them further, pick faces.
      </p>
      <CaseList at="parts" noun="Part" help="Adds a part, whose faces you then click." create={create}>
        {(at, index) => (
          <>
            <CaseText at={`${at}.name`} label="Name" help="What the results call it." />
            <Button
              icon={MousePointerClick}
              label={pickingPart === index ? 'Stop picking' : 'Pick faces'}
              help="A click on the body adds the face there. A face ends at a crease."
              onClick={() => useGeometry.setState({ pickingPart: pickingPart === index ? undefined : index })}
            />
          </>
        )}
      </CaseList>
    </Section>
  );
}
