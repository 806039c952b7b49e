// Spoils an EEPROM: by a flipped bit, or by a changed byte under a checksum that is made right again.
import { putNumber } from "../../image/store/bytes.js";
import { CRC16_START, crc16, crc32 } from "../../image/store/checksum.js";
import { ANCHOR_BYTES, FIRST_ROOT_START, HEADER, ROOT, TABLES_START } from "../../image/store/format.js";
import { parseHeader } from "../../image/store/header.js";
import { decodeRoot } from "../../image/store/root.js";

const sealHeader = (bytes) => putNumber(bytes, HEADER.crc, 4, crc32(0, bytes, 0, HEADER.crc));
const sealBlock = (bytes, start, end) => putNumber(bytes, start, 2, crc16(CRC16_START, bytes, start + 2, end));

/** For an EEPROM fresh from its image file. */
export function spoiled(intact, random) {
  const bytes = intact.slice();
  const header = parseHeader(bytes);
  const { untouched } = decodeRoot(bytes.subarray(FIRST_ROOT_START));
  const change = (start, end) => {
    const at = start + random(end - start);
    bytes[at] = [bytes[at] ^ (1 << random(8)), bytes[at] + 1, bytes[at] - 1, 0, 255][random(5)];
  };
  const ways = [
    () => change(0, header.poolStart * 256),
    () => change(header.poolStart * 256, untouched * 256),
    () => bytes.fill(random(2) * 255, 0, 4),
    () => {
      const part = [HEADER.version, HEADER.undoPages][random(4)];
      if (part) bytes[part]++;
      else change(HEADER.version, HEADER.staticCrc);
      sealHeader(bytes);
    },
    () => {
      change(FIRST_ROOT_START, FIRST_ROOT_START + ROOT.crc);
      putNumber(bytes, FIRST_ROOT_START + ROOT.crc, 4, crc32(0, bytes, FIRST_ROOT_START, FIRST_ROOT_START + ROOT.crc));
    },
    () => {
      change(TABLES_START, header.programStart);
      putNumber(bytes, HEADER.staticCrc, 4, crc32(0, bytes, TABLES_START, header.programStart + header.programLength));
      sealHeader(bytes);
    },
    () => {
      const start = header.anchorsStart + random(header.anchors) * ANCHOR_BYTES;
      change(start + 2, start + ANCHOR_BYTES);
      sealBlock(bytes, start, start + ANCHOR_BYTES);
    },
    () => {
      const start = (untouched - 1 - random(Math.min(3, untouched))) * 256;
      change(start + 2, start + 12);
      sealBlock(bytes, start, start + 4 + 2 * bytes[start + 2]);
    },
  ];
  ways[random(ways.length)]();
  return bytes;
}
