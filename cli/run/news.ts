import { printable } from "../../text/diagnostic.js";

export interface NewsItem {
  text: string;
  /** Something was not recorded, and the user must notice. */
  isAlert: boolean;
}

/** What the ports report. It goes to standard error, unless the terminal shows it under the LCD. */
export class News {
  readonly items: NewsItem[] = [];
  onItem = ({ text }: NewsItem): void => console.error(text);

  report(text: string, isAlert = false): void {
    const item = { text: printable(text), isAlert };
    this.items.push(item);
    this.onItem(item);
  }
}
