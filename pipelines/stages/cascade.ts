import { fileURLToPath } from 'node:url';
import { ALL, BASELINE, loadClasses } from '../../lib/evaluate/cascade/classes.js';
import { cascadeAnnotator } from '../../lib/evaluate/cascade/dependencies.js';
import { CascadeTotal } from '../../lib/evaluate/cascade/totals.js';
import { packageFile } from '../../lib/package-file.js';
import { needsNgrams } from '../../lib/parsers/dependency/model.js';
import { ENGLISH, SHIPPED_DEPENDENCY_MODEL } from '../../lib/parsers/shipped.js';
import { formatCascade, impactRows } from '../../lib/report/cascade.js';
import { formatCascadePage } from '../../lib/report/html/cascade.js';
import { formatJson, TABLE_FORMATS } from '../../lib/report/table.js';
import { modelStage } from '../../lib/stages/model-stage.js';
import { choice, flag, repeated, text } from '../cli/options.js';
import { extensionOf, namedList } from './judging.js';
import { stageKind } from './kind.js';

const SHIPPED_CLASSES = fileURLToPath(packageFile('tables/dependency-classes.txt'));

const namesOf = (models: readonly string[]): string[] => (models.length > 0 ? [...new Set(models)] : [ENGLISH]);

export default stageKind({
  options: {
    to: choice('FORMAT', ['table', 'json', 'html', 'csv', 'tex'], 'the output format, table by default'),
    model: {
      ...repeated('FILE', 'a dependency model, or "english", which is the default; give several to compare them'),
      standard: SHIPPED_DEPENDENCY_MODEL,
    },
    ngrams: text('STORE', 'the n-gram store of those models that were trained with one'),
    classes: text(
      'FILE',
      'your own error classes, in place of those for Stanford and Universal Dependencies',
      SHIPPED_CLASSES,
    ),
    punctuation: flag('count punctuation in UAS and LAS'),
  },
  needs: () => [['dependencies', 'gold']],
  streams({ model, ngrams, classes: file = SHIPPED_CLASSES, punctuation }, { settings: { jobs } }) {
    const classes = loadClasses(file);
    return namesOf(model).map((name) => {
      const own = name === ENGLISH ? undefined : name;
      const store = ngrams !== undefined && needsNgrams(own) ? ngrams : undefined;
      return modelStage(cascadeAnnotator({ model: own, ngrams: store, name, classes, punctuation }), { jobs });
    });
  },
  output: ({ to = 'table', model, classes = SHIPPED_CLASSES, punctuation }) => ({
    groupOf: () => '',
    start: () => new CascadeTotal(),
    report(totals) {
      const total = (totals.get('') ?? new CascadeTotal()) as CascadeTotal;
      const rows = [BASELINE, ...loadClasses(classes).names, ALL];
      const cascades = new Map(namesOf(model).map((name) => [name, total.summary(name, rows)]));
      if (to === 'json') return formatJson(namedList(cascades));
      if (to === 'csv' || to === 'tex') return TABLE_FORMATS[to](impactRows(cascades));
      return (to === 'html' ? formatCascadePage : formatCascade)(cascades, punctuation);
    },
    extension: () => extensionOf(to),
  }),
});
