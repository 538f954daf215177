// The curve, the fit and the results of each embedded voxel or table column.

async function unpackDetails(details) {
  const [numbers, codes] = await Promise.all([unpackNumbers(details.numbers), unpackCodes(details.codes)]);
  const width = 3 + run.maps.length;
  const samples = codes.length / details.count;
  const value = (row, map) => map ? numbers[row * width + 3 + run.maps.indexOf(map)] : NaN;

  function series(row, offset, x, kind) {
    const [low, high] = numbers.subarray(row * width + 1);
    const start = row * samples + offset;
    const y = Array.from(codes.subarray(start, start + x.length),
        code => code === MISSING ? NaN : low + (high - low) * code / details.levels);
    return {x, y, kind};
  }

  function plot(row, plotWidth, plotHeight) {
    const {curve, fit} = details;
    if (!curve) return null;
    const data = series(row, 0, curve.x.values, 'points');
    if (!data.y.some(Number.isFinite)) return el('p.note', 'No curve could be computed here.');
    const fitted = fit && series(row, data.x.length, fit.x.values, 'fit');
    const hasFit = fitted?.y.some(Number.isFinite);
    return el('figure',
        curvePlot(hasFit ? [data, fitted] : [{...data, kind: 'link'}, data], curve.x, withUnit(curve), plotWidth, plotHeight),
        hasFit && el('figcaption.key', el('i.dot'), 'data', el('i.dash'), 'fit'));
  }

  function text(row, map) {
    const result = value(row, map);
    return map.labels?.length ? map.labels[result - 1] ?? '–' : number(result);
  }

  function results(row) {
    const shown = run.maps.filter(map => !run.maps.some(other => errorOf(other) === map) && map.labels?.length !== 0);
    const absent = shown.filter(map => Number.isNaN(value(row, map)));
    const rows = shown.filter(map => !absent.includes(map)).map(map => {
      const error = errorOf(map);
      return [el('span', {title: map.title}, map.name), text(row, map), error && `± ${number(value(row, error), 2)}`, map.unit];
    });
    return rows.length > 0 && [
      table('results', null, rows),
      absent.length > 0 && el('p.note.absent', `No value: ${absent.map(map => map.name).join(', ')}`)];
  }

  return {places: range(details.count).map(row => numbers[row * width]), value, text, plot, results};
}
