export { MidBook, type MidFillListener } from "./mid-book.ts";
export { admits, opposite, Order, type Side } from "./order.ts";
export { type FillListener, type MatchEnd, type PriceLevel, PriceTimeBook } from "./price-time-book.ts";
export { admitsRate, RepoBook } from "./repo-book.ts";
