// Jobs and channels: programs that run beside the editor, and the pipes and sockets to talk to them.
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { CHANNEL_FUNCTIONS } from './channel-functions.ts';
import { JOB_FUNCTIONS } from './job-functions.ts';

export { openLog } from './log.ts';

export function installJobs(editor: Editor): void {
  addFunctions(editor, JOB_FUNCTIONS);
  addFunctions(editor, CHANNEL_FUNCTIONS);
  addFeatures(editor, 'job', 'channel');
}
