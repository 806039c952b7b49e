import { Command } from "commander";
import { listPorts } from "../../link/ports.js";
import { printable } from "../../text/diagnostic.js";

async function showPorts(flags: { json?: boolean }): Promise<void> {
  const ports = await listPorts();
  if (flags.json) return console.log(JSON.stringify(ports, null, 2));
  if (ports.length === 0)
    console.error("No serial port was found. Connect the reader's cable, or pair it by Bluetooth.");
  const width = Math.max(...ports.map(({ path }) => path.length));
  for (const { path, description } of ports) console.log(printable(`${path.padEnd(width)}  ${description}`).trimEnd());
}

export function command(): Command {
  return new Command("ports")
    .description("list this computer's serial ports")
    .option("--json", "print them as JSON")
    .addHelpText("after", "\nExample:\n  hds ports")
    .action(showPorts);
}
