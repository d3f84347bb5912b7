/** The venue could not be reached, refused the login, or never got a command. */
export class ConnectionError extends Error {
  override readonly name = "ConnectionError";
  /** Whether the venue refused the login, so that trying again will not help. */
  readonly isRefusal: boolean;

  constructor(message: string, isRefusal = false) {
    super(message);
    this.isRefusal = isRefusal;
  }
}

/** Promises that wait for the venue's answer, by the id that it will echo. */
export class Pending<Value> {
  private readonly waiting = new Map<unknown, { resolve(value: Value): void; reject(error: Error): void }>();

  get ids(): unknown[] {
    return [...this.waiting.keys()];
  }

  /** Calls `send` once the answer can be received, since within a process it may come at once. */
  add(id: string, send: () => void): Promise<Value> {
    return new Promise((resolve, reject) => {
      this.waiting.set(id, { resolve, reject });
      send();
    });
  }

  resolve(id: unknown, value: Value): void {
    this.waiting.get(id)?.resolve(value);
    this.waiting.delete(id);
  }

  fail(error: Error, ids = this.ids): void {
    for (const id of ids) {
      this.waiting.get(id)?.reject(error);
      this.waiting.delete(id);
    }
  }
}
