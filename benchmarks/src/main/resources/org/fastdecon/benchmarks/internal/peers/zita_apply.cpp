// The program that a user of zita-convolver would write in place of `fastdecon apply --block`.
// It takes the filters, the audio, the output and the block, and reads the plain float WAV files
// that FloatWav.java writes. PEER_SETTINGS names a layout that zita.cpp has found fastest.
#include "zita.h"
#include <cstdint>

struct WavHeader {
  char riff[4];
  uint32_t riff_bytes;
  char format_chunk[14];
  uint16_t channels;
  uint32_t rate, bytes_per_second;
  uint16_t frame_bytes, bits;
  char data[4];
  uint32_t data_bytes;

  int frames() const { return data_bytes / frame_bytes; }

  WavHeader resized(int new_channels, int frames) const {
    WavHeader other = *this;
    other.channels = new_channels;
    other.frame_bytes = new_channels * sizeof(float);
    other.bytes_per_second = rate * other.frame_bytes;
    other.data_bytes = frames * other.frame_bytes;
    other.riff_bytes = sizeof other - 8 + other.data_bytes;
    return other;
  }
};

static FILE *opened(const char *name, const char *mode) {
  FILE *file = std::fopen(name, mode);
  if (!file) {
    fail(std::string("cannot open ") + name);
  }
  std::setvbuf(file, new char[1 << 18], _IOFBF, 1 << 18);
  return file;
}

static WavHeader read_header(FILE *file) {
  WavHeader header;
  if (std::fread(&header, sizeof header, 1, file) != 1) {
    fail("a WAV file has no header");
  }
  return header;
}

// Fills up with silence beyond the end of the file.
static void read_samples(FILE *file, std::vector<float> &samples) {
  const size_t count = std::fread(samples.data(), sizeof(float), samples.size(), file);
  std::fill(samples.begin() + count, samples.end(), 0);
}

static std::unique_ptr<Matrix> read_matrix(FILE *file, WavHeader header, int inputs, int block) {
  const int outputs = header.channels / inputs;
  std::vector<float> taps(header.data_bytes / sizeof(float));
  read_samples(file, taps);
  for (const Layout &layout : Layout::all(outputs, header.frames(), block)) {
    if (layout.settings() == environment("PEER_SETTINGS")) {
      const auto path = [&](int output, int input) { return &taps[input * outputs + output]; };
      return std::make_unique<Matrix>(outputs, inputs, header.frames(), path, header.channels,
                                      layout);
    }
  }
  fail("PEER_SETTINGS names no layout");
}

int main(int, char **argv) {
  FILE *filter_file = opened(argv[1], "rb");
  FILE *audio_file = opened(argv[2], "rb");
  FILE *output_file = opened(argv[3], "wb");
  const int block = std::atoi(argv[4]);
  const WavHeader filters = read_header(filter_file);
  const WavHeader audio = read_header(audio_file);
  const int frames = audio.frames() + filters.frames() - 1;
  const WavHeader output = audio.resized(filters.channels / audio.channels, frames);
  load_wisdom();
  const auto matrix = read_matrix(filter_file, filters, audio.channels, block);
  fastdecon_rest();

  std::fwrite(&output, sizeof output, 1, output_file);
  std::vector<float> in(block * audio.channels), out(block * output.channels);
  for (int start = 0; start < frames; start += block) {
    read_samples(audio_file, in);
    matrix->process([&](int channel) { return &in[channel]; }, audio.channels,
                    [&](int channel) { return &out[channel]; }, output.channels);
    std::fwrite(out.data(), output.frame_bytes, std::min(block, frames - start), output_file);
  }
  if (std::ferror(output_file) || std::fclose(output_file)) {
    fail("cannot write the output");
  }
}
