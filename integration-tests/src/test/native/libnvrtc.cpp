// Stands in for NVRTC 12, by way of the stand-in nvcc that STAND_IN_NVCC names.
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <iterator>
#include <mutex>
#include <string>

namespace {
struct Program {
  std::string source, cubin, log;
};

std::string contents(const char *file) {
  std::ifstream stream(file, std::ios::binary);
  return {std::istreambuf_iterator<char>(stream), {}};
}

enum { SUCCESS = 0, COMPILATION_FAILED = 6 };
} // namespace

extern "C" {
int nvrtcVersion(int *major, int *minor) {
  *major = 12;
  *minor = 0;
  return SUCCESS;
}

int nvrtcCreateProgram(Program **program, const char *source, const char *, int, void *, void *) {
  *program = new Program{source, "", ""};
  return SUCCESS;
}

int nvrtcDestroyProgram(Program **program) {
  delete *program;
  return SUCCESS;
}

int nvrtcCompileProgram(Program *program, int, const char **options) {
  // Threads may compile at once, and would share these files.
  static std::mutex files;
  const std::lock_guard<std::mutex> turn(files);
  std::ofstream("nvrtc.cu") << program->source;
  const int status = std::system(("bash \"$STAND_IN_NVCC\" " + std::string(options[0]) +
                                  " --cubin -o nvrtc.cubin nvrtc.cu >nvrtc.log 2>&1")
                                     .c_str());
  program->cubin = contents("nvrtc.cubin");
  program->log = contents("nvrtc.log");
  return status == 0 ? SUCCESS : COMPILATION_FAILED;
}

int nvrtcGetProgramLogSize(Program *program, size_t *size) {
  *size = program->log.size() + 1;
  return SUCCESS;
}

int nvrtcGetProgramLog(Program *program, char *log) {
  std::strcpy(log, program->log.c_str());
  return SUCCESS;
}

int nvrtcGetCUBINSize(Program *program, size_t *size) {
  *size = program->cubin.size();
  return SUCCESS;
}

int nvrtcGetCUBIN(Program *program, char *cubin) {
  program->cubin.copy(cubin, program->cubin.size());
  return SUCCESS;
}
}
