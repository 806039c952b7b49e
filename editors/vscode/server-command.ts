import type { Executable } from "vscode-languageclient/node";

/** As manifest.json declares them. */
export interface Settings {
  command: string;
  strict: boolean;
  codepage: string;
}

export function serverCommand({ command, strict, codepage }: Settings, platform: string): Executable {
  // A project's own settings file may have any text here, and on Windows a shell reads the arguments.
  const args = ["lsp", ...(strict ? ["--strict"] : []), ...(/^\d+$/.test(codepage) ? ["--codepage", codepage] : [])];
  if (platform !== "win32") return { command, args };
  // npm installs a command as a .cmd file, which only a shell can start. It must not look for one in the project.
  const env = { ...process.env, NoDefaultCurrentDirectoryInExePath: "1" };
  return { command: /\s/.test(command) ? `"${command}"` : command, args, options: { shell: true, env } };
}
