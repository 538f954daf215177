// Colour scales, as paths through Björn Ottosson's Oklab space, which the browser converts.

function toRgb(colours) {
  const context = el('canvas', {width: colours.length, height: 1}).getContext('2d');
  colours.forEach((colour, i) => {
    context.fillStyle = colour;
    context.fillRect(i, 0, 1, 1);
  });
  const bytes = context.getImageData(0, 0, colours.length, 1).data;
  return colours.map((_, i) => [...bytes.subarray(4 * i, 4 * i + 3)]);
}

/** Lightness rises evenly, so equal steps look equal, in grey and to the colour-blind too. */
const SCALE = toRgb(range(256).map(i => {
  const t = i / 255;
  return `oklch(${0.27 + 0.69 * t} ${0.12 + 0.07 * Math.sin(Math.PI * t)} ${282 + 185 * t})`;
}));

/** Hues a golden angle apart, for labels. */
const CATEGORIES = toRgb(range(24).map(i => `oklch(${i % 2 ? 0.66 : 0.78} 0.12 ${230 + 137.5 * i})`));

const css = ([red, green, blue]) => `rgb(${red} ${green} ${blue})`;
const scaleColour = fraction => SCALE[Math.round(255 * clamp(fraction, 0, 1))];
const labelColour = label => CATEGORIES[(label - 1) % CATEGORIES.length];

/** Green is good, yellows are warnings and reds are failures. */
const STATUS_COLOURS = new Map(run.statuses.map(status => {
  const rank = run.statuses.filter(other => other.kind === status.kind).indexOf(status);
  const colour = {
    ok: 'oklch(0.66 0.11 175)',
    outside: 'oklch(0.8 0.01 260)',
    warned: `oklch(${0.86 - 0.07 * rank} 0.14 ${92 - 14 * rank})`,
    failed: `oklch(${0.6 - 0.04 * rank} 0.18 ${385 - 16 * rank})`,
  }[status.kind];
  return [status.code, toRgb([colour])[0]];
}));

const swatch = colour => el('i.swatch', {style: {background: css(colour)}});
const statusBadge = status => el('span.status', swatch(STATUS_COLOURS.get(status.code)), status.reason);
