// SPDX-License-Identifier: GPL-3.0-or-later

#include "velocity/Mesher.H"

#include "core/Error.H"

#include <dlfcn.h>

#include <filesystem>

namespace ugks
{

const Mesher& gmshMesher()
{
    // The library lies beside the one that holds this function.
    static const char marker = 0;
    Dl_info self{};
    dladdr(&marker, &self);
    const auto path = std::filesystem::path(self.dli_fname).replace_filename("libugksGmsh.so");

    void* library = dlopen(path.c_str(), RTLD_LAZY);
    void* entry = library != nullptr ? dlsym(library, "ugksGmshMesher") : nullptr;
    if (entry == nullptr)
    {
        throw Error(std::string("Gmsh cannot be loaded: ") + dlerror()
                    + "\nRun ./Allwmake, or use type automatic, which does not need it.");
    }
    return *reinterpret_cast<const Mesher* (*)()>(entry)();
}

} // namespace ugks
