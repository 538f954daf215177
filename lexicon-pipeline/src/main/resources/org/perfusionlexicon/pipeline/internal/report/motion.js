// The motion that was corrected, and a line of voxels through time before and after.

SECTIONS.motion = data => {
  const colours = ['#c9304a', '#2a9d55', '#2f6fd0'];
  const unitOf = column => column.name.match(/\[(.*)]/)?.[1] ?? '';
  const labels = {mm: 'Displacement [mm]', deg: 'Rotation [deg]', '': 'Ratio of volumes'};

  function plot(unit) {
    const columns = data.columns.filter(column => unitOf(column) === unit);
    const series = columns.map(column => ({x: data.x.values, y: column.y, kind: 'motion'}));
    const drawn = curvePlot(series, data.x, labels[unit], 560, 220);
    drawn.querySelectorAll('.series').forEach((path, i) => path.style.stroke = colours[i]);
    return el('div', drawn, el('p.note', columns.map((column, i) => el('span', {style: {color: colours[i], marginRight: '1.2em'}}, column.name))));
  }

  function cut(title, packed) {
    const canvas = el('canvas', {
      role: 'img',
      'aria-label': `A line of voxels through time, ${title.toLowerCase()}`,
      style: {width: '100%', height: '220px', imageRendering: 'pixelated'},
    });
    unpackCodes(packed).then(codes => {
      [canvas.width, canvas.height] = [data.cut.frames, codes.length / data.cut.frames];
      const pixels = new ImageData(canvas.width, canvas.height);
      codes.forEach((code, i) => pixels.data.set(code === MISSING ? [201, 48, 74, 255] : [code, code, code, 255], 4 * i));
      canvas.getContext('2d').putImageData(pixels, 0, 0);
    });
    return el('div', {style: {flex: '1', minWidth: '0'}}, el('p.note', title), canvas);
  }

  function cuts({through, axis, before, after}) {
    const place = through.map((index, own) => own === axis ? 'all' : index + 1).join(', ');
    return [el('div', {style: {display: 'flex', gap: '12px'}}, cut('Before', before), cut('After', after)),
      el('p.note', `The voxels (${place}) run down, and the frames across. Edges should be level after correction. Red was not measured.`)];
  }

  return card('motion', 'Motion', el('div.curves.large', [...new Set(data.columns.map(unitOf))].map(plot)), data.cut && cuts(data.cut));
};
