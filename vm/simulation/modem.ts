import { fromByteText, toByteText } from "../../image/program/cursor.js";
import { readPdu } from "./pdu.js";

const OK = "\r\nOK\r\n";
const END_OF_PDU = "\x1a";
const ESCAPE = "\x1b";
const PIN_TRIES = 3;
/** Of 3GPP 27.005 and 27.007. */
const ERRORS = { wrongPin: "+CME ERROR: 16", pinRequired: "+CMS ERROR: 311", badPdu: "+CMS ERROR: 304" };

const answer = (line: string): string => `\r\n${line}\r\n`;

export interface SentSms {
  number: string;
  text: string;
}

/** A GSM modem with a SIM, which echoes its input as real ones do. */
export class Modem {
  /** Whole messages, their parts joined. */
  readonly messages: SentSms[] = [];
  /** Every command that it has received. */
  readonly commands: string[] = [];
  /** It answers nothing. */
  silent = false;
  /** The network refuses each message with this `+CMS ERROR`. */
  error: number | undefined;
  private pin: string | undefined;
  private triesLeft = PIN_TRIES;
  private pduMode = false;
  /** The octets announced for the PDU that it waits for. */
  private announced: number | undefined;
  private received = "";
  private earlierParts = "";

  lockWith(pin: string): void {
    this.pin = pin;
    this.triesLeft = PIN_TRIES;
  }

  receive(bytes: Uint8Array): Uint8Array {
    let reply = "";
    for (const character of this.silent ? "" : toByteText(bytes)) {
      const ends = this.announced === undefined ? character === "\r" : character === END_OF_PDU;
      reply += character;
      if (character === ESCAPE) this.announced = undefined;
      if (ends)
        reply += this.announced === undefined ? this.obey(this.received) : this.submit(this.received, this.announced);
      this.received = ends || character === ESCAPE ? "" : this.received + character;
    }
    return fromByteText(reply);
  }

  private obey(command: string): string {
    this.commands.push(command);
    const [, name, value] = /^AT(\+[A-Z]+[?=])?(.*)$/.exec(command) ?? [];
    if (name === "+CPIN?")
      return answer(`+CPIN: ${!this.pin ? "READY" : this.triesLeft > 0 ? "SIM PIN" : "SIM PUK"}`) + OK;
    if (name === "+CPIN=") return this.unlock(value);
    if (name === "+CMGF=") this.pduMode = value === "0";
    if (name === "+CMGS=" && this.pin) return answer(ERRORS.pinRequired);
    if (name === "+CMGS=" && this.pduMode && /^\d+$/.test(value)) {
      this.announced = Number(value);
      return "\r\n> ";
    }
    return name === "+CMGF=" || name === "+CMEE=" || command === "AT" ? OK : answer("ERROR");
  }

  private unlock(quotedPin: string): string {
    if (this.triesLeft-- <= 0 || quotedPin !== `"${this.pin}"`) return answer(ERRORS.wrongPin);
    this.pin = undefined;
    return OK;
  }

  private submit(hex: string, length: number): string {
    this.announced = undefined;
    const part = readPdu(hex, length);
    if (!part) return answer(ERRORS.badPdu);
    if (this.error !== undefined) return answer(`+CMS ERROR: ${this.error}`);
    this.earlierParts = (part.index > 1 ? this.earlierParts : "") + part.text;
    if (part.index === part.total) this.messages.push({ number: part.number, text: this.earlierParts });
    return answer(`+CMGS: ${this.messages.length}`) + OK;
  }
}
