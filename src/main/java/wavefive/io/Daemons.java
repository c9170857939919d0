package wavefive.io;

/** Threads that do not keep the program alive, so that a hung device or server cannot either. */
public final class Daemons {
    private Daemons() {}

    /** Not yet started. */
    public static Thread create(String name, Runnable job) {
        var thread = new Thread(job, name);
        thread.setDaemon(true);
        return thread;
    }

    public static Thread start(String name, Runnable job) {
        Thread thread = create(name, job);
        thread.start();
        return thread;
    }
}
