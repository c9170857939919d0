package wavefive.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The release zip in a private Wine prefix. {@code WINDOWS_JAVA_HOME} names a Java runtime for Windows. */
public record Wine(Path home, Path prefix, Map<String, String> environment) {
    public static Wine withZip(Path folder, Map<String, String> soundServer) throws Exception {
        Needs.programs("wine", "wineserver");
        String java = System.getenv("WINDOWS_JAVA_HOME");
        Needs.that(java != null, "a Java runtime for Windows in WINDOWS_JAVA_HOME");
        Path unpacked = Files.createDirectory(folder.resolve("Labo d'écoute (1)"));
        Path zip;
        try (Stream<Path> built = Files.list(Path.of("target"))) {
            zip = built.filter(file -> file.toString().endsWith(".zip"))
                    .max(Comparator.comparing(file -> file.toFile().lastModified()))
                    .orElseThrow();
        }
        try (var entries = new ZipInputStream(Files.newInputStream(zip))) {
            for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
                Path file = unpacked.resolve(entry.getName().replaceFirst("[^/]*/", ""));
                if (!entry.isDirectory()) {
                    Files.createDirectories(file.getParent());
                    Files.copy(entries, file);
                }
            }
        }
        Path prefix = Files.createDirectory(folder.resolve("prefix"));
        Map<String, String> environment = new HashMap<>(soundServer);
        environment.putAll(Map.of(
                "WINEPREFIX",
                prefix.toString(),
                "WINEDEBUG",
                "-all",
                "WINEDLLOVERRIDES",
                "mscoree,mshtml,winemenubuilder.exe=",
                "JAVA_HOME",
                windows(Path.of(java)),
                "WAVEFIVE_CACHE",
                windows(unpacked.resolve("cache")),
                "LC_ALL",
                "C.UTF-8",
                "DISPLAY",
                ""));
        var wine = new Wine(unpacked, prefix, environment);
        wine.logged("wine", "wineboot", "--init").waitFor();
        return wine;
    }

    public Wine withOptions(String javaOptions) {
        Map<String, String> more = new HashMap<>(environment);
        more.put("WAVEFIVE_JAVA_OPTIONS", javaOptions);
        return new Wine(home, prefix, more);
    }

    /** Never COM1, which Wine maps to the machine's own port. */
    public void mapPort(String name, String pty) throws Exception {
        logged("wine", "reg", "add", "HKLM\\Software\\Wine\\Ports", "/v", name, "/d", pty, "/f")
                .waitFor();
        // Wine reads its ports only as it starts.
        killAll();
    }

    public Process start(String... arguments) throws IOException {
        return logged(Stream.concat(Stream.of("wine", "cmd", "/c", "wavefive.cmd"), Stream.of(arguments))
                .toArray(String[]::new));
    }

    /** Waits for this exit status, and gives all that was printed. */
    public String run(int status, String... arguments) throws Exception {
        int ended = start(arguments).waitFor();
        String printed = Files.readString(home.resolve("log"), StandardCharsets.ISO_8859_1);
        assertThat(ended).as(printed).isEqualTo(status);
        return printed;
    }

    /** A class of the tests that needs no other. */
    public Process java(Class<?> main, String argument) throws Exception {
        Path classes =
                Path.of(main.getProtectionDomain().getCodeSource().getLocation().toURI());
        return command(
                        "wine",
                        environment.get("JAVA_HOME") + "\\bin\\java.exe",
                        "-cp",
                        windows(classes),
                        main.getName(),
                        argument)
                .start();
    }

    /** Ends every process of this prefix at once. */
    public void killAll() throws Exception {
        command("wineserver", "-k").start().waitFor();
        command("wineserver", "-w").start().waitFor();
    }

    public void close() throws Exception {
        killAll();
        // These links lead to the root folder and to devices.
        try (Stream<Path> files = Files.walk(prefix)) {
            for (Path link : files.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    private Process logged(String... command) throws IOException {
        Process process = command(command)
                .redirectErrorStream(true)
                .redirectOutput(home.resolve("log").toFile())
                .start();
        process.getOutputStream().close();
        return process;
    }

    private ProcessBuilder command(String... command) {
        var builder = new ProcessBuilder(command).directory(home.toFile());
        builder.environment().putAll(environment);
        return builder;
    }

    private static String windows(Path path) {
        return "Z:" + path.toAbsolutePath().toString().replace('/', '\\');
    }
}
