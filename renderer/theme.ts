export type Theme = 'light' | 'dark';

/** Colours for what is drawn on a canvas. The rest are in styles/base.css. */
export const PALETTES = {
  light: {
    viewport: '#eceff3',
    card: '#ffffffe6',
    text: '#1a2029',
    muted: '#5b6676',
    grid: '#e6e9ee',
    body: '#b9c3d1',
    picked: '#8fb4f2',
    outline: '#8591a3',
    accent: '#1f62d6',
    warm: '#d9601a',
    series: ['#1f62d6', '#d9601a', '#14866b', '#9147c9', '#b08a00', '#c9356e'],
  },
  dark: {
    viewport: '#101317',
    card: '#1b1f26e6',
    text: '#e7eaef',
    muted: '#9aa5b4',
    grid: '#2a303a',
    body: '#a6b1c1',
    picked: '#7aa7f2',
    outline: '#5d6878',
    accent: '#6aa2ff',
    warm: '#ff9f57',
    series: ['#6aa2ff', '#ff9f57', '#48c9a5', '#c08cf2', '#e3c74f', '#f27ba7'],
  },
} satisfies Record<Theme, unknown>;

export type Palette = (typeof PALETTES)[Theme];

export const canvasFont = (weight = 400): string => `${weight} 12px "Inter Variable", system-ui, sans-serif`;
