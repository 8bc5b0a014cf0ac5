import { useEffect, useRef } from 'react';
import { formatNumber } from '../../solver/present/format.ts';
import { usePalette } from '../shell/preferences.ts';
import { drawLegend, LEGEND_SIZE, type Legend } from './draw-legend.ts';

function ColorBar({ legend }: { legend: Legend }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const palette = usePalette();
  useEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context) return;
    context.canvas.width = LEGEND_SIZE.width * devicePixelRatio;
    context.canvas.height = LEGEND_SIZE.height * devicePixelRatio;
    context.scale(devicePixelRatio, devicePixelRatio);
    drawLegend(context, legend, palette);
  }, [legend, palette]);
  const [min, max] = legend.scale.range.map((value) => formatNumber(value));
  return <canvas ref={canvas} style={LEGEND_SIZE} role="img" aria-label={`${legend.title} from ${min} to ${max}`} />;
}

export function Legends({ legends }: { legends: Legend[] }) {
  return (
    <div className="legends">
      {legends.map((legend) => (
        <ColorBar key={legend.title} legend={legend} />
      ))}
    </div>
  );
}
