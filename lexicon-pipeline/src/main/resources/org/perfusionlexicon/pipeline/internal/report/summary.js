// The cards that sum a run up.

const THING = run.table ? 'curve' : 'voxel';
const FEWEST_FOR_A_HISTOGRAM = 20;

const countOf = (...kinds) => run.statuses.filter(status => kinds.includes(status.kind)).reduce((sum, status) => sum + status.count, 0);
const analysed = countOf('ok', 'warned', 'failed');

function aifCard(viewer) {
  const {curve, given, methods, mask} = run.aif;
  const origin = [
    given.length > 0 && `Given as the input ${given.join(', ')}.`,
    mask && `From ${counted(mask.voxels, THING)} ${mask.given ? 'of the mask that was given' : 'found automatically'}.`];
  return card('aif', 'Arterial input', sharedPlot(curve, 'aif'),
      el('p.origin', origin.filter(Boolean).join(' '), viewer?.arteryButton()),
      el('p.parts', methods.map(coded)));
}

function statusCard() {
  const inside = run.statuses.filter(status => status.kind !== 'outside');
  const outcome = {ok: 'good', warned: 'with a remark', failed: 'none', outside: 'none'};
  return card('status', `${capital(THING)}s by status`,
      el('div.shares', inside.map(status =>
        el('i', {title: status.reason, style: {flexGrow: status.count, background: css(STATUS_COLOURS.get(status.code))}}))),
      table('counts', ['Status', 'Results', capital(THING) + 's', 'Share'], run.statuses.map(status =>
        [statusBadge(status), outcome[status.kind], whole(status.count), status.kind !== 'outside' && percent(status.count, analysed)])));
}

function histogramCard() {
  const total = map => map.counts.reduce((a, b) => a + b);
  const maps = measures.filter(map => total(map) >= FEWEST_FOR_A_HISTOGRAM);
  const tails = map => [[map.counts[0], 'below'], [map.counts.at(-1), 'above']]
      .filter(([count]) => count > 0).map(([count, side]) => `, ${percent(count, total(map))} ${side}`);
  return maps.length > 0 && card('histograms', 'Histograms', el('div.histograms', maps.map(map =>
    el('figure', histogramPlot(map), el('figcaption.note', `n = ${whole(total(map))}`, tails(map))))));
}

function regionCard() {
  const {header, complete} = run.regions;
  const rows = run.regions.rows.map(cells => Object.fromEntries(header.map((key, i) => [key, cells[i]])));
  const body = el('div');

  function show(means) {
    put(body, table('numbers', ['Region', `${capital(THING)}s used`, 'Warned', 'Left out', ...measures.map(withUnit)],
        [...new Set(rows.map(row => row.region))].map(region => {
          const own = measures.map(map => rows.find(row => row.region === region && row.result === map.name));
          const fullest = own.reduce((a, b) => b.n > a.n ? b : a);
          return [region, ...[fullest.n, fullest.n_warned, fullest.n_left_out].map(whole), ...own.map(row => [
            number(means ? row.mean : row.median, 3),
            el(means ? 'small.beside' : 'small', means ? ` ±  ${number(row.sd, 3)}` : `${number(row.q1, 3)} to ${number(row.q3, 3)}`,
                row.n < fullest.n && `, n = ${whole(row.n)}`)])];
        })));
  }

  if (rows.length === 0 || measures.length === 0) return null;
  show(false);
  return card('regions', 'Regions',
      el('p.note.spread',
          `Median with quartiles, of every ${THING} that has a value. regions.csv has ${complete ? 'these in full' : 'the other regions too'}.`,
          checkbox('Mean ± SD instead', false, show)),
      body);
}

function sharedResultsCard() {
  const {values, sharedCurves, notDrawn} = run;
  return values.length + sharedCurves.length + notDrawn.length > 0 && card('values', run.maps.length ? 'Other results' : 'Results',
      values.length > 0 && table('results', null, values.map(({name, title, unit, value}) =>
        [name, typeof value === 'string' ? value : number(value, 6), unit, title])),
      el('div.curves.large', sharedCurves.map(curve => sharedPlot(curve, 'fit'))),
      notDrawn.length > 0 && el('p.note', `In the result folder, but not drawn here: ${notDrawn.join(', ')}.`));
}

function remarksCard() {
  const remark = (severity, message, rule) =>
    el('li', el('span.severity.' + severity, severity), el('span', message, rule && el('code', rule)));
  const findings = minor => el('ul.remarks', run.audit.findings.filter(finding => (finding.severity === 'note') === minor)
      .map(finding => remark(finding.severity, finding.message, finding.rule)));
  const notes = findings(true);
  return card('remarks', 'Warnings and audit',
      run.warnings.length === 0 && el('p.note', 'The run gave no warning.'),
      el('ul.remarks', run.warnings.map(text => remark('warning', text)), run.notes.map(text => remark('note', text))),
      el('h3', 'Audit'),
      el('p.note', run.audit.summary),
      findings(false),
      notes.hasChildNodes() && el('details', el('summary', 'The audit’s notes'), notes));
}

function methodsCard() {
  const {paragraph, references, settings} = run.methods;
  return card('methods', 'Methods',
      el('p.prose', paragraph),
      el('ol.references', references.map(reference => el('li', reference))),
      settings.length > 0 && el('details', el('summary', 'Every setting'),
          table('settings', ['Method', 'Setting', 'Value', 'Source'],
              settings.map((row, i) => row[0] === settings[i - 1]?.[0] ? ['', ...row.slice(1)] : row))));
}
