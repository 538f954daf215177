// The page of a cohort: each subject's verdict, the AIFs and the results by region.

const cohort = JSON.parse(document.getElementById('data').textContent);
const subjects = cohort.subjects.map(subject => ({
  ...subject,
  doubts: subject.checks.filter(isTroubled),
  rows: subject.rows.map(cells => Object.fromEntries(cohort.columns.map((column, i) => [column, cells[i]]))),
}));
const distinct = values => [...new Set(values)];
const hasFailed = subject => subject.status !== 'done';

function subjectLink({name, linked}) {
  return linked ? el('a', {href: `./${encodeURIComponent(name)}/report.html`}, name) : name;
}

function subjectsCard() {
  const names = distinct(subjects.flatMap(subject => subject.checks.map(({check}) => check)));
  const findings = subject => hasFailed(subject) ? [el('span.severity.bad', 'failed'), subject.status.replace(/^failed:/, '')]
    : subject.checks.length > 0 && el('details',
        el('summary', subject.doubts.length ? subject.doubts[0].message.split(/(?<=\.) /)[0] : 'Nothing amiss'),
        verdictList(subject.checks));
  const body = el('div');
  const show = onlyTroubled => put(body, table('subjects', ['Subject', ...names, 'Findings'],
      subjects.filter(subject => !onlyTroubled || subject.doubts.length > 0 || hasFailed(subject)).map(subject => [
        subjectLink(subject),
        ...names.map(name => subject.checks.filter(({check}) => check === name).map(({outcome}) => outcomeBadge(outcome))),
        findings(subject)])));
  show(false);
  return card('subjects', 'Verdicts',
      el('p.note.spread', 'Open a finding for every check’s figure and advice.', checkbox('Only subjects in doubt', false, show)), body);
}

/** When a curve first reaches half its peak. */
function riseTime({x, y}) {
  const half = Math.max(...y) / 2;
  return x[y.findIndex(value => value >= half)] ?? 0;
}

function aifPlot(members, unit, aligned) {
  const lines = members.map(subject => {
    const shift = aligned ? riseTime(subject.aif) : 0;
    const points = subject.aif.x.map((x, i) => [x - shift, subject.aif.y[i]])
        .filter(([x, y]) => y !== null && (!aligned || (x >= -20 && x <= 120)));
    return {subject, points};
  });
  const along = (axis, margin) => extent(lines.flatMap(({points}) => points.map(point => point[axis])), margin);
  const frame = {
    width: 1100, height: 340, x: along(0, 0.01), y: along(1, 0.04),
    xLabel: aligned ? 'Time from half the peak [s]' : 'Time [s]', yLabel: withUnit({name: 'AIF', unit}),
  };
  return chart(frame, (px, py) => lines.map(({subject, points}) => svg('path', {
    class: 'series subject' + (subject.doubts.some(({check}) => check === 'aif') ? ' doubted' : ''),
    d: points.map(([x, y], i) => `${i ? 'L' : 'M'}${px(x).toFixed(1)} ${py(y).toFixed(1)}`).join(''),
  }, svg('title', {}, subject.name))));
}

function aifsCard() {
  const members = subjects.filter(subject => subject.aif);
  const body = el('div');
  const show = aligned => put(body, distinct(members.map(({aif}) => aif.unit)).map(unit =>
    aifPlot(members.filter(({aif}) => aif.unit === unit), unit, aligned)));
  show(true);
  return members.length > 0 && card('aifs', 'Arterial inputs',
      el('p.note.spread', 'Each AIF as it was used, in orange where its check is in doubt. Point at one for its subject.',
          checkbox('Align the first passes', true, show)), body);
}

function median(values) {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
}

function resultsTable(result) {
  const own = subjects.map(subject => subject.rows.filter(row => withUnit({name: row.result, unit: row.unit}) === result));
  const regions = distinct(own.flat().map(row => row.region)).slice(0, cohort.mostRegions);
  const cell = row => row && [number(parseFloat(row.median), 3),
    row.n > 1 && el('small', `${number(parseFloat(row.q1), 3)} to ${number(parseFloat(row.q3), 3)}, n = ${whole(Number(row.n))}`)];
  const overall = regions.map(region =>
    el('b', number(median(own.flat().filter(row => row.region === region).map(row => parseFloat(row.median))), 3)));
  const made = table('numbers', ['Subject', ...regions], [
    [el('b', 'Median of subjects'), ...overall],
    ...subjects.map((subject, i) => [subjectLink(subject), ...regions.map(region => cell(own[i].find(row => row.region === region)))])]);
  made.querySelectorAll('tbody tr').forEach((row, i) => row.classList.toggle('doubted', subjects[i - 1]?.doubts.length > 0));
  return made;
}

function resultsCard() {
  const results = distinct(subjects.flatMap(subject => subject.rows.map(row => withUnit({name: row.result, unit: row.unit}))));
  const body = el('div', results.length > 0 && resultsTable(results[0]));
  const choice = el('select', {onchange: () => put(body, resultsTable(results[choice.selectedIndex]))}, results.map(result => el('option', result)));
  return results.length > 0 && card('cohort-results', 'Results by region',
      el('p.note.spread',
          el('span', `Medians with quartiles, of up to ${cohort.mostRegions} regions; `, el('a', {href: 'cohort.csv'}, 'cohort.csv'),
              ' has all. ⚠ marks a subject in doubt.'),
          el('label', 'Result', choice)),
      body);
}

function showCohort() {
  const fact = (count, label) => el('span.fact', el('b', whole(count)), label);
  const troubled = (count, label) => el(count ? 'div.troubled' : 'div', fact(count, label));
  document.title = 'Cohort – Perfusion Lexicon';
  document.body.append(
      el('header.masthead', el('div', el('p.product', 'Perfusion Lexicon'), el('h1', 'Cohort')),
          el('div.facts', fact(subjects.length, subjects.length === 1 ? 'subject' : 'subjects'),
              troubled(subjects.filter(subject => subject.doubts.length > 0).length, 'in doubt'),
              troubled(subjects.filter(hasFailed).length, 'failed'))),
      el('main', subjectsCard(), aifsCard(), resultsCard()),
      el('footer.note', `Perfusion Lexicon ${cohort.version}. For research use only.`));
  document.body.dataset.state = 'ready';
}

showCohort();
