package wavefive.rig.javasound;

import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.Control;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineListener;
import javax.sound.sampled.SourceDataLine;

/** A line that plays whatever it is given at once. It is no proxy, since a proxy allocates at each call. */
final class InstantLine implements SourceDataLine {
    private final AudioFormat format;
    private long frames;
    volatile Thread writer;

    InstantLine(AudioFormat format) {
        this.format = format;
    }

    @Override
    public int write(byte[] bytes, int offset, int length) {
        writer = Thread.currentThread();
        frames += length / format.getFrameSize();
        return length;
    }

    @Override
    public long getLongFramePosition() {
        return frames;
    }

    @Override
    public AudioFormat getFormat() {
        return format;
    }

    @Override
    public int getBufferSize() {
        return 9600 * format.getFrameSize();
    }

    @Override
    public boolean isOpen() {
        return false;
    }

    @Override
    public void open(AudioFormat format, int bufferSize) {}

    @Override
    public void open(AudioFormat format) {}

    @Override
    public void open() {}

    @Override
    public void drain() {}

    @Override
    public void flush() {}

    @Override
    public void start() {}

    @Override
    public void stop() {}

    @Override
    public void close() {}

    @Override
    public void addLineListener(LineListener listener) {}

    @Override
    public void removeLineListener(LineListener listener) {}

    @Override
    public boolean isRunning() {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean isActive() {
        throw new UnsupportedOperationException();
    }

    @Override
    public int available() {
        throw new UnsupportedOperationException();
    }

    @Override
    public int getFramePosition() {
        throw new UnsupportedOperationException();
    }

    @Override
    public long getMicrosecondPosition() {
        throw new UnsupportedOperationException();
    }

    @Override
    public float getLevel() {
        throw new UnsupportedOperationException();
    }

    @Override
    public Line.Info getLineInfo() {
        throw new UnsupportedOperationException();
    }

    @Override
    public Control[] getControls() {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean isControlSupported(Control.Type control) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Control getControl(Control.Type control) {
        throw new UnsupportedOperationException();
    }
}
