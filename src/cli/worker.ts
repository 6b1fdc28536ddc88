// The entry of a worker thread.
import { workerData } from 'node:worker_threads';
import type { Assignment } from '../host/workers.ts';
import { loadBundle } from './bundles.ts';

Error.stackTraceLimit = 0;
const assignment = workerData as Assignment;
if (assignment.role === 'helper') {
  loadBundle('service', 'terminal').exports.serveJobs(assignment.link);
} else {
  const core = loadBundle('core', 'terminal');
  core.exports.runBehindTerminal(assignment, () => core.saveCache('user'));
}
