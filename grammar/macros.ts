// Follows the nesting of macros, areas and screens. After a missing or stray marker it assumes the likeliest
// shape, so that one mistake gives one error.
import { didYouMean, type Reporter, SYNTAX_RULES } from "./reporter.js";
import type { BlockKind, BlockNode, CallNode, MacroNode, MarkerNode, SyntaxTree, Word } from "./tree.js";

const BLOCK_KINDS: Record<string, BlockKind> = {
  action_area: "action",
  entry_area: "action",
  control_area: "control",
  exit_area: "control",
  screen: "screen",
};

export const BLOCK_MARKERS = Object.keys(BLOCK_KINDS).flatMap((part) => [`begin_${part}`, `end_${part}`]);

/** Reads the inside of the MACRO or the START_SCREEN section. */
export class MacroReader {
  private macro?: { begin: Word; node: MacroNode };
  private block?: BlockNode;
  /** Calls that stand in no block. The next `end_…` tells which block they were meant for. */
  private strays: CallNode[] = [];

  constructor(
    private readonly tree: SyntaxTree,
    private readonly reporter: Reporter,
    private readonly isStartScreen: boolean,
  ) {}

  marker({ keyword, name }: MarkerNode): void {
    const kind = BLOCK_KINDS[keyword.text.replace(/^[a-z]+_/, "")];
    if (this.isStartScreen && kind !== "screen") {
      this.reporter.report(
        SYNTAX_RULES.outOfPlace,
        keyword,
        `${keyword.text} is not allowed in START_SCREEN`,
        "the section may contain only one screen",
      );
    } else if (name) this.beginMacro(keyword, name);
    else if (!kind) this.endMacro(keyword);
    else if (keyword.text.startsWith("begin")) this.beginBlock(kind, keyword);
    else this.endBlock(kind, keyword);
  }

  call(node: CallNode): void {
    if (!this.block && this.strays.length === 0) {
      const suggestion = didYouMean(node.name.text, BLOCK_MARKERS, "put it between a begin_… line and its end_… line");
      this.reporter.report(
        SYNTAX_RULES.outOfPlace,
        node.name,
        `${node.name.text} is outside any area or screen`,
        suggestion,
      );
    }
    (this.block?.calls ?? this.strays).push(node);
  }

  damaged(name: string): void {
    this.macro?.node.damaged.add(name);
  }

  /** At the end of the section. */
  finish(): void {
    if (this.macro) this.reportNotClosed(this.macro.begin);
    else this.leaveBlock();
    this.macro = undefined;
    this.block = undefined;
  }

  private reportNotClosed(begin: Word): void {
    const end = begin.text.replace("begin", "end");
    this.reporter.report(
      SYNTAX_RULES.notClosed,
      begin,
      `${begin.text} has no ${end}`,
      `add ${end} after its last line`,
    );
  }

  private leaveBlock(): void {
    if (this.block) this.reportNotClosed(this.block.begin);
    for (const stray of this.strays) this.damaged(stray.name.text);
    this.block = undefined;
    this.strays = [];
  }

  private beginMacro(begin: Word, name: Word): MacroNode {
    this.finish();
    this.strays = [];
    const node: MacroNode = { name, blocks: [], damaged: new Set() };
    this.macro = { begin, node };
    this.tree.macros.push(node);
    return node;
  }

  private endMacro(keyword: Word): void {
    if (!this.macro) this.reporter.report(SYNTAX_RULES.outOfPlace, keyword, "end_macro closes nothing", "remove it");
    this.leaveBlock();
    this.macro = undefined;
  }

  private blocksFor(keyword: Word): BlockNode[] {
    if (this.isStartScreen) return this.tree.startScreens;
    if (this.macro) return this.macro.node.blocks;
    if (this.strays.length === 0)
      this.reporter.report(
        SYNTAX_RULES.outOfPlace,
        keyword,
        `${keyword.text} is outside any macro`,
        "put begin_macro:NAME above it",
      );
    return this.beginMacro(keyword, { ...keyword, text: "" }).blocks;
  }

  private beginBlock(kind: BlockKind, begin: Word): void {
    const blocks = this.blocksFor(begin);
    this.leaveBlock();
    this.block = { kind, begin, calls: [] };
    blocks.push(this.block);
  }

  private endBlock(kind: BlockKind, keyword: Word): void {
    const calls = this.strays;
    if (calls.length > 0) this.blocksFor(keyword).push({ kind, begin: keyword, calls });
    else if (this.block?.kind !== kind) {
      const suggestion = this.block
        ? `write ${this.block.begin.text.replace("begin", "end")}`
        : `remove it, or put ${keyword.text.replace("end", "begin")} above it`;
      this.reporter.report(SYNTAX_RULES.outOfPlace, keyword, `${keyword.text} closes nothing`, suggestion);
    }
    this.block = undefined;
    this.strays = [];
  }
}
