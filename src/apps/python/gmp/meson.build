# A wheel must work where GMP is not installed. So it contains GMP, with its licence, or does without.
fs = import('fs')

# Each text by its name in GMP's source, and in Debian.
licence_names = {'COPYING.LESSERv3': 'LGPL-3', 'COPYINGv3': 'GPL-3', 'COPYINGv2': 'GPL-2'}
gmp_licences = {}
foreach folder : get_option('gmp_licenses')
  foreach name, debian_name : licence_names
    foreach path : [folder / name, folder / debian_name]
      if fs.is_file(path)
        gmp_licences += {name: path}
      endif
    endforeach
  endforeach
endforeach

gmp_dep = cpp.find_library('gmp', has_headers: 'gmp.h', static: true, required: get_option('gmp'))
uses_gmp = '''#include <gmp.h>
  void use(mpz_ptr z) { mpz_mul(z, z, z); mpz_tdiv_q(z, z, z); mpz_gcd(z, z, z); }
'''
as_module = ['-shared', '-fPIC'] + hiding_args
obstacle = ''
if not gmp_dep.found()
  obstacle = 'its static library is not found'
elif gmp_licences.keys().length() < licence_names.keys().length()
  obstacle = 'its licence texts are not found; name their folder with -Dgmp_licenses'
elif cpp.links(uses_gmp, args: as_module, dependencies: gmp_dep, name: 'GMP in a module')
  gmp_module_dep = declare_dependency()
elif cpp.links(
  uses_gmp + fs.read('stderr.cpp'), args: as_module + '-Wl,--wrap=stderr', dependencies: gmp_dep,
  name: 'GMP in a module, with stderr wrapped',
)
  gmp_module_dep = declare_dependency(sources: files('stderr.cpp'), link_args: '-Wl,--wrap=stderr')
else
  obstacle = 'its static library cannot be linked into a module'
endif

if obstacle == ''
  gmp_version = []
  foreach part : ['', '_MINOR', '_PATCHLEVEL']
    gmp_version += cpp.get_define('__GNU_MP_VERSION' + part, prefix: '#include <gmp.h>')
  endforeach
  gmp_papers = [configure_file(
    input: 'NOTICE.in', output: 'NOTICE',
    configuration: {'version': '.'.join(gmp_version), 'isoroot_version': meson.project_version()},
  )]
  foreach name, path : gmp_licences
    gmp_papers += configure_file(input: path, output: name, command: ['cp', '@INPUT@', '@OUTPUT@'])
  endforeach
else
  if get_option('gmp').enabled()
    error('The wheel cannot contain GMP: ' + obstacle)
  elif get_option('gmp').auto()
    warning('The wheel is built without GMP, so exact work is slower: ' + obstacle)
  endif
  gmp_dep = dependency('', required: false)
  gmp_module_dep = gmp_dep
  gmp_papers = []
endif
