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
    this.byType.get(frame.type)?.forEach((listener) => listener(frame as never));
    this.byType.get("*")?.forEach((listener) => listener(frame as never));
  }
}
