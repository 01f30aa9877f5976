"""The Linux packages for arm64, under qemu."""
import re

from released import PortCase, lasting_folder, launcher, package, succeed


class Arm64(PortCase):

    @classmethod
    def setUpClass(cls):
        cls.unpacked = lasting_folder(cls)
        succeed("dpkg-deb", "-x", package("svgnorm_{}_arm64.deb"), cls.unpacked / "deb")
        (cls.unpacked / "tar").mkdir()
        succeed("tar", "-xf", package("svgnorm-{}-Linux-aarch64.tar.gz"), "-C",
                cls.unpacked / "tar", "--strip-components", "1")
        cls.program = launcher(cls.unpacked / "svgnorm", "qemu-aarch64", "-L",
                               "/usr/aarch64-linux-gnu", cls.unpacked / "deb/usr/bin/svgnorm")

    def test_it_gives_the_bytes_of_the_native_program(self):
        self.check_same_as_native()

    def test_both_packages_are_whole(self):
        deb, tar = self.unpacked / "deb/usr", self.unpacked / "tar"
        self.assertEqual(self.files(deb), self.files(tar))
        self.assertEqual((deb / "bin/svgnorm").read_bytes(), (tar / "bin/svgnorm").read_bytes())
        self.assertLessEqual(
            {
                "share/man/man1/svgnorm.1", "share/doc/svgnorm/licenses/pugixml",
                "include/svgnorm/convert.hpp"
            }, set(self.files(tar)))

    def test_the_deb_states_what_it_needs(self):
        deb = package("svgnorm_{}_arm64.deb")
        self.assertEqual(succeed("dpkg-deb", "-f", deb, "Architecture", "Depends"),
                         "Architecture: arm64\nDepends: libc6 (>= 2.36)\n")
        headers = succeed("aarch64-linux-gnu-objdump", "-p", self.unpacked / "tar/bin/svgnorm")
        self.assertLessEqual(set(re.findall(r"NEEDED +(\S+)", headers)),
                             {"libc.so.6", "libm.so.6", "ld-linux-aarch64.so.1"})
        self.assertLessEqual(max(map(int, re.findall(r"GLIBC_2\.(\d+)", headers))), 36)
