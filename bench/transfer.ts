// npm run -s bench:transfer [-- --json]
import { build } from "../compiler/build.js";
import { EEPROM_BYTES } from "../engines/board/eeprom-chip.js";
import { buildFirmware } from "../engines/board/firmware.js";
import { flock } from "./store/workloads.js";
import { measureTransfer, type TransferFigures } from "./transfer/measure.js";

const { source, options } = flock(20_000, EEPROM_BYTES, "1");
const { image } = build(source, options);
const { send, receive, resendBytes } = await measureTransfer(buildFirmware(), image);

const percent = (share: number, digits = 1): string => `${(100 * share).toFixed(digits)}%`;
const described = ({ bytes, seconds, lineShare }: TransferFigures): string =>
  `${bytes.toLocaleString("en")} bytes in ${seconds.toFixed(1)} s, ${percent(lineShare)} of 115,200 baud`;

if (process.argv.includes("--json")) console.log(JSON.stringify({ bytes: image.length, send, receive, resendBytes }));
else {
  console.log(`image       ${image.length.toLocaleString("en")} bytes`);
  console.log(`send        ${described(send)}`);
  console.log(`receive     ${described(receive)}`);
  console.log(`send again  ${resendBytes} bytes on the line, ${percent(resendBytes / image.length, 2)} of the image`);
}
