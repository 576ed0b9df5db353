type Loader<Context> = () => Promise<new (context: Context) => object>;

/** Named services in one worker. Each is loaded and constructed on its first call. */
export class LazyServices<Context = void> {
  readonly #loaders: Record<string, Loader<Context> | undefined>;
  readonly #context: Context;
  readonly #instances = new Map<string, Promise<object>>();

  constructor(loaders: Record<string, Loader<Context> | undefined>, context: Context) {
    this.#loaders = loaders;
    this.#context = context;
  }

  async callService(name: string, method: string, ...args: unknown[]): Promise<unknown> {
    const load = this.#loaders[name];
    if (!load) throw new Error(`This worker has no service "${name}".`);
    const allowRetry = (cause: unknown): never => {
      this.#instances.delete(name);
      throw new Error("The code for this did not load. Check the connection, or reload the page.", { cause });
    };
    const loading =
      this.#instances.get(name) ?? load().then((Service) => new Service(this.#context), allowRetry);
    this.#instances.set(name, loading);
    const service = await loading;
    return Reflect.apply(Reflect.get(service, method), service, args);
  }
}
