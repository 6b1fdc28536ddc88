import { Editor } from '../editor/editor.ts';
import type { Host } from '../platform/host.ts';
import { installOptions } from '../builtins/options/index.ts';
import { installScript, scriptRunner } from '../interpreter/index.ts';
import { installFunctions } from '../builtins/functions/index.ts';
import { installWorkspace } from '../builtins/workspace/index.ts';
import { installDisplay } from '../builtins/display/index.ts';
import { installInput } from '../builtins/input/index.ts';
import { installEditing } from '../builtins/editing/index.ts';
import { installUndo } from '../builtins/undo/index.ts';
import { installTextCommands } from '../builtins/text/index.ts';
import { installFiles } from '../builtins/files/index.ts';
import { installSystem } from '../builtins/system/index.ts';
import { installTimers } from '../features/timers/index.ts';
import { installJobs } from '../features/jobs/index.ts';
import { installJournal, journalService } from '../features/journal/index.ts';
import { installUndoFile } from '../features/undo-file/index.ts';
import { installViminfo } from '../features/viminfo/index.ts';
import { installTrust } from '../features/trust/index.ts';
import { installFileTypes } from '../features/filetype/index.ts';
import { installHelp } from '../features/help/index.ts';
import { installSyntax } from '../features/syntax/index.ts';
import { installTerminal } from '../features/terminal/index.ts';
import { installQuickfix, quickfixService } from '../features/quickfix/index.ts';
import { installTags, tagService } from '../features/tags/index.ts';
import { installLookup } from '../features/lookup/index.ts';
import { installSigns, signService } from '../features/signs/index.ts';
import { installTextProperties } from '../features/text-properties/index.ts';
import { installInsertCompletion } from '../features/insert-completion/index.ts';
import { installSpell } from '../features/spell/index.ts';
import { installTermdebug } from '../extras/termdebug/index.ts';
import { installDiff } from '../features/diff/index.ts';
import { installPopups, popupService } from '../features/popups/index.ts';
import { installFolds } from '../features/folds/index.ts';
import { installSessions } from '../features/sessions/index.ts';
import { installDebugging } from '../features/debugging/index.ts';
import { installSubstitutePreview } from '../extras/substitute-preview/index.ts';
import { installMenus } from '../features/menus/index.ts';
import { installMouse, mouseService } from '../features/mouse/index.ts';
import { installShortcuts } from '../extras/shortcuts/index.ts';
import { installExplorer } from '../extras/explorer/index.ts';
import { installFileActions } from '../extras/file-actions/index.ts';
import { installPrint } from '../features/print/index.ts';
import { installPromptBuffers } from '../features/prompt-buffer/index.ts';
import { installCompressed } from '../extras/compressed/index.ts';
import { installGitSigns } from '../extras/git-signs/index.ts';
import { installFinder } from '../extras/finder/index.ts';
import { installBracketHighlight } from '../extras/bracket-highlight/index.ts';
import type { Services } from '../editor/services.ts';
import { keyRunner } from '../modes/index.ts';
import { redrawer } from '../screen/install.ts';

/** Each part adds its keys, commands and functions to the tables, and listens to what it must follow. */
const PARTS: readonly ((editor: Editor) => void)[] = [
  installOptions,
  installScript,
  installFunctions,
  installWorkspace,
  installDisplay,
  installInput,
  installEditing,
  installUndo,
  installTextCommands,
  installFiles,
  installSystem,
  installTimers,
  installJobs,
  installJournal,
  installUndoFile,
  installViminfo,
  installTrust,
  installFileTypes,
  installHelp,
  installSyntax,
  installTerminal,
  installQuickfix,
  installTags,
  installLookup,
  installSigns,
  installTextProperties,
  installInsertCompletion,
  installSpell,
  installTermdebug,
  installDiff,
  installPopups,
  installFolds,
  installSessions,
  installDebugging,
  installSubstitutePreview,
  installMenus,
  installMouse,
  installShortcuts,
  installExplorer,
  installFileActions,
  installPrint,
  installPromptBuffers,
  installCompressed,
  installGitSigns,
  installFinder,
  installBracketHighlight,
];

const servicesOf = (editor: Editor): Services => ({
  keys: keyRunner(editor),
  script: scriptRunner(editor),
  screen: redrawer(editor),
  popups: popupService(editor),
  quickfix: quickfixService,
  journals: journalService(editor),
  tags: tagService(editor),
  signs: signService,
  mouse: mouseService(editor),
});

export function assemble(host: Host): Editor {
  const editor = new Editor(host, servicesOf);
  for (const install of PARTS) install(editor);
  return editor;
}
