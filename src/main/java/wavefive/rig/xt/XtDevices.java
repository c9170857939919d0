package wavefive.rig.xt;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import wavefive.io.Text;
import wavefive.rig.CardFormat;
import wavefive.rig.DeviceException;
import wavefive.rig.DeviceNames;
import wavefive.rig.profile.Output.SoundSystem;
import xt.audio.Enums.XtDeviceCaps;
import xt.audio.Enums.XtEnumFlags;
import xt.audio.Enums.XtSample;
import xt.audio.Enums.XtSystem;
import xt.audio.Structs.XtChannels;
import xt.audio.Structs.XtFormat;
import xt.audio.Structs.XtMix;
import xt.audio.XtDevice;
import xt.audio.XtDeviceList;
import xt.audio.XtException;
import xt.audio.XtPlatform;
import xt.audio.XtService;

/** Finds XT-Audio's outputs and their formats. All but {@link #describeAll} runs on the control thread. */
public final class XtDevices {
    /** Best first. A float holds 24 bits exactly, but leaves the last conversion to the driver. */
    private static final List<XtSample> SAMPLES =
            List.of(XtSample.INT32, XtSample.INT24, XtSample.FLOAT32, XtSample.INT16);

    private static final List<Integer> USUAL_RATES_HZ = List.of(44_100, 48_000, 88_200, 96_000, 192_000);
    private static final int MOST_CHANNELS = 64;

    record Device(XtService service, String id, String name) {
        XtDevice open() {
            return service.openDevice(id);
        }
    }

    private XtDevices() {}

    /** One line for each output, with the words that a profile needs. */
    public static List<String> describeAll() {
        return Xt.call(platform -> {
            List<String> lines = new ArrayList<>();
            for (SoundSystem system : systems(platform)) {
                for (Device entry : entries(platform, system)) {
                    String start = word(system) + " \"" + entry.name + "\": ";
                    try (XtDevice device = entry.open()) {
                        lines.add(start + offer(device));
                    } catch (XtException e) {
                        lines.add(start + "would not open (" + Xt.reason(e) + ")");
                    }
                }
            }
            return lines;
        });
    }

    static Device find(XtPlatform platform, SoundSystem system, String name) {
        if (!systems(platform).contains(system)) {
            throw new DeviceException(Text.format(
                    "This computer has no %s. Set \"system\" in the rig profile to one of: %s.",
                    word(system),
                    systems(platform).stream().map(XtDevices::word).collect(joining(", "))));
        }
        List<Device> all = entries(platform, system);
        return DeviceNames.pick(name, all, Device::name, () -> defaultOf(all), "\"device\" in the rig profile");
    }

    /** An id names the device, and after a comma the way in which it is opened. ASIO has no default. */
    private static Optional<Device> defaultOf(List<Device> all) {
        if (all.size() == 1) {
            return Optional.of(all.get(0));
        }
        return Optional.ofNullable(all.get(0).service.getDefaultDeviceId(true))
                .flatMap(id -> all.stream()
                        .filter(entry -> withoutMode(entry.id).equals(withoutMode(id)))
                        .findFirst());
    }

    private static String withoutMode(String id) {
        return id.replaceFirst(",TYPE=\\d+$", "");
    }

    /** The best sample type in which the device takes the profile's rate and channels. */
    static XtFormat formatFor(CardFormat wanted, XtDevice device, String name) {
        return SAMPLES.stream()
                .filter(sample -> sample != XtSample.INT16 || !wanted.exact())
                .map(sample -> format(wanted.rateHz(), sample, wanted.channels()))
                .filter(device::supportsFormat)
                .findFirst()
                .orElseThrow(() -> new DeviceException(Text.format(
                        "The sound device \"%s\" cannot play %s of %d bits at %d Hz. It offers %s."
                                + " Change the rig profile, or the rate in the driver's own settings.",
                        name,
                        Text.count(wanted.channels(), "channel"),
                        wanted.exact() ? 24 : 16,
                        wanted.rateHz(),
                        offer(device))));
    }

    static String word(SoundSystem system) {
        return switch (system) {
            case ASIO -> "asio";
            case WASAPI_EXCLUSIVE -> "wasapiExclusive";
            case ALSA -> "alsa";
            case JACK -> "jack";
        };
    }

    static String word(XtSample sample) {
        return switch (sample) {
            case UINT8 -> "8";
            case INT16 -> "16";
            case INT24 -> "24";
            case INT32 -> "32";
            case FLOAT32 -> "32 float";
        };
    }

    private static XtSystem xtSystem(SoundSystem system) {
        return switch (system) {
            case ASIO -> XtSystem.ASIO;
            case WASAPI_EXCLUSIVE -> XtSystem.WASAPI;
            case ALSA -> XtSystem.ALSA;
            case JACK -> XtSystem.JACK;
        };
    }

    private static List<SoundSystem> systems(XtPlatform platform) {
        List<XtSystem> present = List.of(platform.getSystems());
        return Arrays.stream(SoundSystem.values())
                .filter(system -> present.contains(xtSystem(system)))
                .toList();
    }

    private static List<Device> entries(XtPlatform platform, SoundSystem system) {
        XtService service = platform.getService(xtSystem(system));
        List<Device> entries = new ArrayList<>();
        try (XtDeviceList list = service.openDeviceList(EnumSet.of(XtEnumFlags.OUTPUT))) {
            for (int i = 0; i < list.getCount(); i++) {
                String id = list.getId(i);
                String name = list.getName(id);
                // Shared WASAPI goes through the system's mixer, and ALSA lists each device again for mapped memory.
                boolean unwanted = system == SoundSystem.WASAPI_EXCLUSIVE
                        ? !list.getCapabilities(id).contains(XtDeviceCaps.HW_DIRECT)
                        : system == SoundSystem.ALSA && name.contains("MMap");
                if (!unwanted) {
                    entries.add(new Device(service, id, name));
                }
            }
        } catch (XtException notRunning) {
            return List.of();
        }
        return entries;
    }

    private static String offer(XtDevice device) {
        // Exclusive devices take only certain channel counts, so look for the largest that works.
        int most = Math.min(MOST_CHANNELS, device.getChannelCount(true));
        for (int channels = most; channels > 0; channels--) {
            int count = channels;
            List<XtMix> mixes = USUAL_RATES_HZ.stream()
                    .flatMap(rateHz -> SAMPLES.stream().map(sample -> format(rateHz, sample, count)))
                    .filter(device::supportsFormat)
                    .map(format -> format.mix)
                    .toList();
            if (!mixes.isEmpty()) {
                return Text.format(
                        "%s bits and up to %s, at %s Hz",
                        mixes.stream()
                                .map(mix -> word(mix.sample))
                                .distinct()
                                .sorted()
                                .collect(joining(", ")),
                        Text.count(count, "channel"),
                        mixes.stream()
                                .map(mix -> String.valueOf(mix.rate))
                                .distinct()
                                .collect(joining(", ")));
            }
        }
        return "no usual format";
    }

    private static XtFormat format(int rateHz, XtSample sample, int channels) {
        return new XtFormat(new XtMix(rateHz, sample), new XtChannels(0, 0, channels, 0));
    }
}
