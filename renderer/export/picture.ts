import { withPrefix } from '../format.ts';
import { legendsOf, scalesOf } from '../pictures/scales.ts';
import { redraw, usePictures } from '../pictures/store.ts';
import { useRun } from '../run/store.ts';
import { usePreferences } from '../shell/preferences.ts';
import { canvasFont, PALETTES } from '../theme.ts';
import { drawLegend, LEGEND_SIZE } from '../viewer/draw-legend.ts';
import { drawScene } from '../viewer/stage-scene.ts';
import { setView, useView } from '../viewer/store.ts';
import { download } from './download.ts';

const MARGIN = 12;
const FRAME_SECONDS = 1 / 6;
const BITS_A_SECOND = 8e6;

/** The viewport with its legends and the time. A new canvas has even sides, which video needs. */
export function composePicture(onto?: HTMLCanvasElement): HTMLCanvasElement {
  const scene = drawScene();
  const size = { width: scene.width & ~1, height: scene.height & ~1 };
  const canvas = onto ?? Object.assign(document.createElement('canvas'), size);
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const palette = PALETTES[usePreferences.getState().theme];
  const state = usePictures.getState();
  const [width, height] = [canvas.width / devicePixelRatio, canvas.height / devicePixelRatio];
  context.resetTransform();
  context.drawImage(scene, 0, 0);
  context.scale(devicePixelRatio, devicePixelRatio);

  if (state.moment) {
    const time = withPrefix(state.moment.time, 's');
    Object.assign(context, { font: canvasFont(600), textAlign: 'left', fillStyle: palette.card });
    context.fillRect(MARGIN, MARGIN, context.measureText(time).width + 16, 24);
    context.fillStyle = palette.text;
    context.fillText(time, MARGIN + 8, MARGIN + 16);
  }
  context.translate(width - MARGIN - LEGEND_SIZE.width, height - MARGIN / 2);
  for (const legend of legendsOf(scalesOf(state, useView.getState().colorings)).reverse()) {
    context.translate(0, -LEGEND_SIZE.height - MARGIN / 2);
    drawLegend(context, legend, palette);
  }
  return canvas;
}

export async function exportPicture(): Promise<void> {
  await redraw();
  const png = await new Promise<Blob | null>((resolve) => composePicture().toBlob(resolve));
  if (!png) throw new Error('The picture is too large to save. Make the window smaller.');
  download('.png', png);
}

/** Every saved frame, as the viewport is set. */
export async function exportAnimation(): Promise<void> {
  const { BufferTarget, CanvasSource, Output, WebMOutputFormat } = await import('mediabunny');
  const shownStep = useView.getState().step;
  const canvas = composePicture();
  const output = new Output({ format: new WebMOutputFormat(), target: new BufferTarget() });
  const track = new CanvasSource(canvas, { codec: 'vp8', bitrate: BITS_A_SECOND });
  output.addVideoTrack(track, { frameRate: 1 / FRAME_SECONDS });
  await output.start();
  try {
    for (const [index, { step }] of (useRun.getState().status?.frames ?? []).entries()) {
      setView({ step, isPlaying: false });
      await redraw();
      composePicture(canvas);
      await track.add(index * FRAME_SECONDS, FRAME_SECONDS);
    }
    await output.finalize();
  } finally {
    setView({ step: shownStep });
  }
  download('.webm', new Blob([output.target.buffer as ArrayBuffer], { type: 'video/webm' }));
}
