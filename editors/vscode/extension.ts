// Starts `hds lsp` for VS Code, and starts it again when its settings change.
import { type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { type Settings, serverCommand } from "./server-command.js";

let client: LanguageClient | undefined;

export async function deactivate(): Promise<void> {
  const running = client;
  client = undefined;
  if (running?.isRunning()) await running.stop();
}

export async function activate(context: ExtensionContext): Promise<void> {
  const globals = workspace.createFileSystemWatcher("**/[Gg][Ll][Oo][Bb][Aa][Ll] [Ii][Nn].[Tt][Xx][Tt]");
  const start = async (): Promise<void> => {
    await deactivate();
    const settings = workspace.getConfiguration().get("hds") as Settings;
    client = new LanguageClient("hds", "HDS", serverCommand(settings, process.platform), {
      documentSelector: [{ language: "hds" }],
      synchronize: { fileEvents: globals },
    });
    await client.start().catch(() => {
      const advice = "Install the HDS toolchain, or give its full path in the setting hds.command.";
      void window.showErrorMessage(`"${settings.command} lsp" did not start. ${advice}`);
    });
  };
  context.subscriptions.push(
    globals,
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("hds") && start()),
  );
  await start();
}
