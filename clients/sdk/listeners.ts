/** Of some frames, those of one type, or all of them for `"*"`. */
export type OfType<Frame, Type> = Type extends "*" ? Frame : Extract<Frame, { type: Type }>;

export class Listeners<Frame extends { type: string }> {
  private readonly byType = new Map<string, Set<(frame: never) => unknown>>();

  /** Returns a function that removes the listener. */
  add<Type extends Frame["type"] | "*">(type: Type, listener: (frame: OfType<Frame, Type>) => unknown): () => void {
    const listeners = this.byType.get(type) ?? new Set();
    this.byType.set(type, listeners.add(listener));
    return () => listeners.delete(listener);
  }

  tell(frame: Frame): void {
    for (const type of [frame.type, "*"]) {
      for (const listener of this.byType.get(type) ?? []) listener(frame as never);
    }
  }
}
