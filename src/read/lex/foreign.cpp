#include "read/lex/foreign.hpp"

#include <array>
#include <string>

#include "read/lex/lexer.hpp"
#include "read/lex/text.hpp"

namespace isoroot::read {
namespace {

struct Mark {
  std::string_view start;
  std::string_view format;
};

constexpr std::array<Mark, 9> binary_marks{{
    {"%PDF-", "a PDF file"},
    {"PK\3\4", "a ZIP archive, such as an .xlsx or .docx file"},
    {"\xD0\xCF\x11\xE0", "a Microsoft Office file"},
    {"\x1F\x8B", "a gzip archive"},
    {"\x89PNG", "a PNG picture"},
    {"\x93NUMPY", "a NumPy array"},
    {"MATLAB 5.0 MAT-file", "a MATLAB data file"},
    {"{\\rtf", "Rich Text Format"},
    {"isoroot-journal\n", "a checkpoint"},
}};

// As a text's first tokens begin, when they are joined.
constexpr std::array<Mark, 17> text_marks{{
    {"<?xml", "XML"},
    {"<!", "XML or HTML"},
    {"<html", "HTML"},
    {"<math", "MathML"},
    {"<svg", "an SVG picture"},
    {"{\"format\":", "an answer in JSON"},
    {"{\"cells\":", "a Jupyter notebook"},
    {"{\"", "JSON"},
    {"[{\"", "JSON"},
    {"Notebook[", "a Mathematica notebook"},
    {"\\documentclass", "LaTeX"},
    {"\\begin{", "LaTeX"},
    {"$", "LaTeX"},
    {"(set-logic", "SMT-LIB"},
    {"(set-info", "SMT-LIB"},
    {"(declare-", "SMT-LIB"},
    {"```", "Markdown"},
}};

constexpr std::string_view foreign_cure =
    "save what is to be read as plain text, with nothing around it";

std::string not_read(std::string_view format) {
  return "this is " + std::string(format) + ", which is not read";
}

}  // namespace

void refuse_binary_format(std::string_view bytes) {
  for (const auto& [start, format] : binary_marks) {
    if (bytes.starts_with(start)) throw InputError(not_read(format), std::string(foreign_cure));
  }
}

void refuse_foreign_format(const Source& source) {
  constexpr int telling_tokens = 400;  // Room for the comments before a header.
  Lexer lexer(source.text());
  const Token first = lexer.peek();
  const bool is_tag = first.text == "<" && lexer.second().kind == Kind::name;
  std::string head;
  for (int k = 0; k < telling_tokens; ++k) head += lexer.take().text;
  const auto refuse = [&](std::string_view format) {
    source.fail(first.at, not_read(format), foreign_cure);
  };
  for (const auto& [start, format] : text_marks) {
    if (head.starts_with(start) && !head.starts_with("$Assumptions")) refuse(format);
  }
  if (is_tag) refuse("XML");
  head = in_lower_case(head);
  const auto has = [&](std::string_view words) { return head.find(words) != std::string::npos; };
  if (has("degree=") && (has("monomial;") || has("secular;") || has("chebyshev;") ||
                         has(";real;") || has(";integer;") || has(";rational;"))) {
    refuse("an MPSolve file");
  }
  if (is_among(first.text, "dri drq drf dci dcq dcf sri srq srf sci scq scf") &&
      is_digit(head[first.text.size()])) {
    refuse("an MPSolve file");
  }
  if (has(";subjectto")) refuse("a model for AMPL");
  if (has("variables") && has("];constraints")) refuse("Minibex with other text before it");
}

}  // namespace isoroot::read
