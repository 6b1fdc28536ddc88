import type { Editor } from '../../editor/editor.ts';
import { receiveEvents } from '../../editor/events/events.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toText } from '../../vimscript/convert.ts';
import { listOf, type Value } from '../../vimscript/values.ts';
import { E, fail } from '../../base/errors.ts';
import { NO_CHANNEL } from './channel.ts';
import { Job, nullJob } from './job.ts';
import { ENDING_OPTIONS, JOB_OPTIONS, readOptions } from './options.ts';
import { argvOf, startJob } from './start.ts';
import { switchboard } from './channel-registry.ts';

const asJob = (value: Value): Job => (value instanceof Job ? value : fail(E.badArgument(toText(value))));

const validJob = (value: Value): Job => (asJob(value).isNull ? fail(E.notValidJob) : asJob(value));

/** Asking about a job is a moment at which its exit callback may run. */
function upToDate(job: Job): Job {
  if (job.status === 'run') receiveEvents(job.editor, 0, () => job.ending !== undefined);
  job.noticeEnd();
  return job;
}

/** A job that is there but has failed, which an error in `job_start()` gives. */
function startOrFail(editor: Editor, command: Value, options: Value | undefined): Job {
  let job = new Job(editor, ['']);
  editor.errors.attempt(() => {
    const given = readOptions(editor, options, JOB_OPTIONS);
    job = startJob(editor, argvOf(command), given);
  });
  return job;
}

export const JOB_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'job_getchannel',
    signature: '(job: job): channel',
    help: "a job's channel",
    run: ([job]) => validJob(job).channel ?? NO_CHANNEL,
  },
  {
    name: 'job_info',
    signature: '(job?: job): list<job>|dict',
    help: 'describe a job, or list those that run',
    run: ([job], editor) =>
      job === undefined ? listOf([...switchboard(editor).jobs.values()].reverse()) : upToDate(validJob(job)).info(),
  },
  {
    name: 'job_setoptions',
    signature: '(job: job, options: dict): void',
    help: "change a job's exit callback, or its fate when the editor exits",
    run: ([job, options], editor) => validJob(job).configure(readOptions(editor, options, ENDING_OPTIONS)),
  },
  {
    name: 'job_start',
    signature: '(command: string|list, options?: dict): job',
    help: 'run a program beside the editor',
    run: ([command, options], editor) => startOrFail(editor, command, options),
  },
  {
    name: 'job_status',
    signature: '(job: job): string',
    help: 'whether a job runs, is dead or has failed',
    run: ([job]) => upToDate(asJob(job)).status,
  },
  {
    name: 'job_stop',
    signature: '(job: job, how?: number|string): number',
    help: 'send a signal to a job',
    run: ([job, how = '']) => Number(validJob(job).stop(toText(how))),
  },
  { name: 'test_null_job', signature: '(): job', help: 'a Job that is not there', run: (_, editor) => nullJob(editor) },
];
