// What the checks make of a study.

const isTroubled = check => check.outcome === 'doubtful' || check.outcome === 'bad';
const outcomeBadge = outcome => el('span.severity.' + outcome, outcome.replace('-', ' '));

function verdictList(checks) {
  return el('ul.remarks.verdict', checks.map(({check, outcome, message}) =>
    el('li', outcomeBadge(outcome), el('b', check), el('span', message))));
}

function verdictCard(checks) {
  const troubled = checks.filter(isTroubled).map(({check}) => check);
  const headline = troubled.length > 0 ? `look into ${troubled.join(', ')} before using these results`
    : checks.some(({outcome}) => outcome === 'good') ? 'the checks found nothing amiss' : 'nothing could be checked';
  return checks.length > 0 && card('verdict', `Verdict: ${headline}`, verdictList(checks));
}
