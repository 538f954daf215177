// Curves and histograms, as SVG.

/** Round values between two others, about so many. */
function ticks(low, high, count) {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find(factor => factor * power * 1.3 >= rough);
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return length > 0 && length < 50 ? range(length).map(i => (first + i) * step) : [low, high];
}

function extent(values, margin) {
  const finite = values.filter(Number.isFinite);
  const low = finite.reduce((a, b) => Math.min(a, b), finite[0] ?? 0);
  const high = finite.reduce((a, b) => Math.max(a, b), finite[0] ?? 1);
  const pad = high > low ? margin * (high - low) : Math.abs(low) / 10 || 1;
  return [low - pad, high + pad];
}

/** Axes, with what `draw` makes from the two functions that place a value. */
function chart({width, height, x, y, xLabel, yLabel}, draw) {
  const yTicks = yLabel ? ticks(...y, height / 55) : [];
  const left = yLabel ? 10 + 7.5 * Math.max(...yTicks.map(tick => number(tick, 8).length)) : 22;
  const [right, top, bottom] = [width - 22, yLabel ? 26 : 6, height - 38];
  const px = value => left + (right - left) * (value - x[0]) / (x[1] - x[0]);
  const py = value => bottom - (bottom - top) * (value - y[0]) / (y[1] - y[0]);
  const text = (kind, at, words) => svg('text', {class: kind, ...at}, words);
  return svg('svg', {class: 'chart', viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': `${yLabel ?? 'Count'} by ${xLabel}`},
      yTicks.map(tick => [
        svg('path', {class: 'grid', d: `M${left} ${py(tick)}H${right}`}),
        text('end', {x: left - 6, y: py(tick) + 4}, number(tick, 8))]),
      ticks(...x, width / 80).map(tick => [
        svg('path', {class: 'axis', d: `M${px(tick)} ${bottom}v4`}),
        text('middle', {x: px(tick), y: bottom + 17}, number(tick, 8))]),
      svg('path', {class: 'axis', d: `M${left} ${bottom}H${right}`}),
      text('middle label', {x: (left + right) / 2, y: height - 4}, xLabel),
      yLabel && text('label', {x: 2, y: 13}, yLabel),
      draw(px, py));
}

/** Each series has `x`, `y` and a `kind`: `points`, or the class of a line. A line breaks at a gap. */
function curvePlot(series, axis, yLabel, width, height) {
  const x = extent(series.flatMap(one => one.x), 0.015);
  const y = extent(series.flatMap(one => one.y), 0.06);
  const xLabel = withUnit(axis) + (axis.stride > 1 ? `, one point in ${axis.stride}` : '');
  return chart({width, height, x, y, xLabel, yLabel}, (px, py) => series.map(one => {
    let joined = false;
    const steps = range(one.x.length).sort((a, b) => one.x[a] - one.x[b]).map(i => {
      const move = joined && one.kind !== 'points' ? 'L' : 'M';
      joined = Number.isFinite(one.y[i]);
      return joined ? `${move}${px(one.x[i]).toFixed(1)} ${py(one.y[i]).toFixed(1)}h0` : '';
    });
    return svg('path', {class: `series ${one.kind} ${one.x.length < 30 ? 'few' : ''}`, d: steps.join('')});
  }));
}

function sharedPlot(curve, kind) {
  return curvePlot([{x: curve.x.values, y: curve.y, kind}], curve.x, withUnit(curve), 560, 270);
}

function histogramPlot(map) {
  const bins = map.counts.slice(1, -1);
  const step = (map.high - map.low) / bins.length;
  const frame = {width: 280, height: 150, x: [map.low, map.high], y: [0, Math.max(1, ...bins)], xLabel: withUnit(map)};
  return chart(frame, (px, py) => bins.map((count, i) => svg('rect', {
    x: px(map.low + i * step),
    y: py(count),
    width: px(map.low + step) - px(map.low) - 0.7,
    height: py(0) - py(count),
    class: 'bin',
    fill: css(scaleColour((i + 0.5) / bins.length)),
  }, svg('title', {}, `${number(map.low + i * step)} to ${number(map.low + (i + 1) * step)}: ${whole(count)}`))));
}
