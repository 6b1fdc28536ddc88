// Jobs and channels: programs that run beside the editor, and the pipes and sockets to talk to them.
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { CHANNEL_FUNCTIONS } from './channel-functions.ts';
import { JOB_FUNCTIONS } from './job-functions.ts';

export { inputBuffer, linesToSend } from './buffers.ts';
export { type Job, nullJob } from './job.ts';
export { openLog } from './log.ts';
export {
  badValue,
  CALLBACKS,
  type JobOptions,
  choiceOf,
  type OptionsOf,
  PROGRAM_OPTIONS,
  type OptionReader,
  readOptions,
  TIMEOUTS,
} from './options.ts';
export { argvOf, startJob } from './start.ts';

export function installJobs(editor: Editor): void {
  addFunctions(editor, JOB_FUNCTIONS);
  addFunctions(editor, CHANNEL_FUNCTIONS);
  addFeatures(editor, 'job', 'channel', 'ipv6');
}
