# cmake -DPROGRAM=... -DVERSION=... -DPAGE=... -P man_page.cmake
# Writes the man page. Its sections on the commands are their --help, so they cannot go out of date.
cmake_minimum_required(VERSION 3.21)

foreach(command solve enumerate reduce project volume verify)
  execute_process(COMMAND ${PROGRAM} ${command} --help OUTPUT_VARIABLE text
    COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE "\\" "\\e" text "${text}")
  string(REPLACE "\nExamples:\n" "\n.PP\nExamples:\n.nf\n" text "${text}")
  string(REGEX REPLACE "\n *(Usage:|Positionals:|POSITIONALS:|Options:|OPTIONS:)[^\n]*" "" text "${text}")
  string(REPLACE " REQUIRED " " " text "${text}")
  # A term, then two blanks or a new line, then what it means.
  string(REGEX REPLACE "\n  ([-A-Z][^ \n]*( [^ \n]+)*) *[ \n] +" "\n.TP\n.B \\1\n\\\\&" text "${text}")
  string(REGEX REPLACE "\n\n+" "\n" text "${text}")
  string(REPLACE "-" "\\-" text "${text}")
  string(STRIP "${text}" text)
  string(TOUPPER ${command} heading)
  string(APPEND COMMANDS ".SH ${heading}\n${text}\n.fi\n")
endforeach()
string(STRIP "${COMMANDS}" COMMANDS)
configure_file(${CMAKE_CURRENT_LIST_DIR}/templates/optface.1.in ${PAGE} @ONLY)
file(TOUCH ${PAGE})
