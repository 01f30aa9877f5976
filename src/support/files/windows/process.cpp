#include "support/files/system.hpp"
#include "support/files/temporary_name.hpp"
#include "support/files/windows/native.hpp"

#include <shellapi.h>

namespace svgnorm::support {
namespace {

// Windows calls this on a thread of its own.
BOOL WINAPI clean_up(DWORD /*event*/) {
  remove_temporary_files();
  return TerminateProcess(GetCurrentProcess(), STATUS_CONTROL_C_EXIT);
}

} // namespace

std::vector<std::string> start_process(int /*argc*/, char** /*argv*/) {
  SetConsoleCtrlHandler(clean_up, TRUE);
  // The progress bar clears its line with an escape sequence.
  HANDLE messages = GetStdHandle(STD_ERROR_HANDLE);
  if (DWORD mode = 0; GetConsoleMode(messages, &mode) != 0) {
    SetConsoleMode(messages, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
  }
  // Those of main() are in a code page that lacks most letters.
  int count = 0;
  wchar_t** const wide = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> arguments;
  for (int i = 1; i < count; ++i) {
    arguments.push_back(to_utf8(wide[i]));
  }
  LocalFree(wide);
  return arguments;
}

std::string environment_variable(const char* name) {
  const std::string_view ascii = name;
  const wchar_t* const value = _wgetenv(std::wstring(ascii.begin(), ascii.end()).c_str());
  return value != nullptr ? to_utf8(value) : "";
}

unsigned process_id() {
  return GetCurrentProcessId();
}

// No thread of the program's own is ever interrupted.
void Uninterrupted::hold_interruptions(bool /*holds*/) {}

} // namespace svgnorm::support
