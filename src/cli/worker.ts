// The entry of a worker thread.
import { takeAssignment } from '../host/workers.ts';
import { loadBundle } from './bundles.ts';

Error.stackTraceLimit = 0;
const assignment = takeAssignment();
if (assignment.role === 'helper') {
  loadBundle('service', 'terminal').exports.serveJobs(assignment.link);
} else {
  const core = loadBundle('core', 'terminal');
  core.exports.runBehindTerminal(assignment, () => core.saveCache('user'));
}
