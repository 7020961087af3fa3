// The options that there are, each with what it does.

#pragma once

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/value_semantic.hpp>

#include <functional>
#include <string>

namespace rock::driver {

/// A name is as Boost has it: "long", ",s" for a short one, or "long,s".
class OptionTable {
public:
  using Handler = std::function<void(const std::string &)>;

  void value(const char *name, const Handler &handler) {
    description_.add_options()(name,
                               boost::program_options::value<std::string>()->notifier(handler));
  }

  void flag(const char *name, const std::function<void()> &handler) {
    description_.add_options()(
        name, boost::program_options::value<std::string>()->zero_tokens()->notifier(
                  [=](auto &) { handler(); }));
  }

protected:
  boost::program_options::options_description description_;
};

} // namespace rock::driver
