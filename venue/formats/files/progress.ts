const BAR_WIDTH = 30;

/** A bar on standard error if that is a terminal, and otherwise a line for each tenth. */
export class Progress {
  private readonly total: number;
  private readonly unit: string;
  private done = 0;

  constructor(total: number, unit: string) {
    this.total = total;
    this.unit = unit;
    if (process.stderr.isTTY) this.draw();
  }

  advance(by = 1): void {
    this.moveTo(this.done + by);
  }

  moveTo(done: number): void {
    const steps = process.stderr.isTTY ? 100 : 10;
    const before = Math.floor((steps * this.done) / this.total);
    this.done = Math.min(this.total, done);
    if (Math.floor((steps * this.done) / this.total) > before) this.draw();
  }

  end(): void {
    if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  }

  private draw(): void {
    const tenths = (value: number): number => Math.floor(10 * value) / 10;
    const bar = "#".repeat(Math.round((BAR_WIDTH * this.done) / this.total)).padEnd(BAR_WIDTH, ".");
    const line = `[${bar}] ${tenths(this.done)}/${tenths(this.total)} ${this.unit}`;
    process.stderr.write(process.stderr.isTTY ? `\r${line}\x1b[K` : `${line}\n`);
  }
}
