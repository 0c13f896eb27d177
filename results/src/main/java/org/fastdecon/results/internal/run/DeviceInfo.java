package org.fastdecon.results.internal.run;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.fastdecon.core.Device;

/** A {@link Device} as the record holds it. The kind is cpu, gpu or simulated. */
public record DeviceInfo(
    String id, String name, String driver, String kind, Map<String, String> limits) {
  /** What the ids of users' programs start with. */
  public static final String PROGRAM = "external";

  /** A version number or a commit's hash in a program's name, with the signs around it. */
  private static final Pattern VERSION =
      Pattern.compile(
          "(?i)(?:[\\s(\\[/@_,-]+(?:version\\s+|v|r)?\\d|[\\s(\\[/@_,-]+g?[0-9a-f]{7,}\\b|\\d+\\.\\d)[\\w.+~-]*[)\\]]?");

  public DeviceInfo {
    Fields.required(id, "id");
    Fields.required(name, "name");
    Fields.required(driver, "driver");
    Fields.required(kind, "kind");
    limits = limits == null ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(limits));
  }

  /** Describes a device. Its limits include the tuning that is in use. */
  public static DeviceInfo of(Device device) {
    String kind = device.kind().name().toLowerCase(Locale.ROOT);
    return new DeviceInfo(device.id(), device.name(), device.driver(), kind, device.limits());
  }

  /**
   * Returns what two records must share to be of one device. A program's version is no part of it.
   */
  public String identity() {
    return id.startsWith(PROGRAM) ? VERSION.matcher(name).replaceAll("").strip() : name;
  }

  DeviceInfo withoutLimits() {
    return new DeviceInfo(id, name, driver, kind, Map.of());
  }

  /** Returns whether the device's timings say nothing about hardware. */
  public boolean simulated() {
    return kind.equals("simulated");
  }
}
