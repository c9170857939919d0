package wavefive.session.stream;

/** Where the blocks of a stream go. */
interface BlockSink extends AutoCloseable {
    void save(BlockQueue.Block block);

    @Override
    void close();
}
