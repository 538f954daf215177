// Puts the page together.

function facts() {
  const frames = (run.image ?? run.table)?.details.curve?.x;
  const troubles = run.warnings.length + run.audit.findings.filter(finding => finding.severity !== 'note').length;
  const fact = (value, label, id) => el('a.fact', id ? {href: '#' + id} : {}, el('b', value), label);
  return el('div.facts',
      run.image && fact(run.shape.join(' × '), `voxels of ${run.spacing.map(size => number(size, 3)).join(' × ')} mm`),
      run.table && fact(whole(run.table.size), run.table.size === 1 ? 'curve' : 'curves'),
      frames?.stride === 1 && fact(whole(frames.values.length), run.image ? 'volumes' : 'points'),
      analysed > 0 && fact(percent(countOf('ok', 'warned'), analysed), `of ${whole(analysed)} with results`, 'status'),
      run.doubtful > 0 && fact(percent(run.doubtful, analysed), 'doubtful', 'status'),
      el(troubles ? 'div.troubled' : 'div', fact(troubles, troubles === 1 ? 'run warning' : 'run warnings', 'remarks')));
}

async function main() {
  const name = run.name || 'Results';
  document.title = `${name} – Perfusion Lexicon`;
  const viewer = run.image && await Viewer.open();
  document.body.append(
      el('header.masthead', el('div', el('p.product', 'Perfusion Lexicon'), el('h1', name), el('p.note', run.description)), facts()),
      el('main',
          verdictCard(run.checks),
          viewer?.element,
          run.table && await tableCards(),
          sharedResultsCard(),
          el('div.pair', run.aif && aifCard(viewer), analysed > 0 && statusCard()),
          flagCard(analysed),
          Object.entries(run.sections).map(([name, data]) => SECTIONS[name](data, viewer)),
          histogramCard(), regionCard(), remarksCard(), diagramCard(), methodsCard()),
      el('footer.note', `Perfusion Lexicon ${run.version}. For research use only.`));
}

main().then(() => 'ready', error => {
  document.body.prepend(el('p.card', `This report could not be drawn (${error}). It needs a browser of 2023 or later.`));
  return 'failed';
}).then(state => {
  document.body.dataset.state = state;
});
