package wavefive.session.stream;

/** Where the blocks of a stream go. */
interface BlockSink extends AutoCloseable {
    void save(Intake.Block block);

    @Override
    void close();
}
